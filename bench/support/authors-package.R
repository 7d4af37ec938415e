# Times the authors' package on the files of one study, and prints CPU seconds for a tree update.
arguments <- commandArgs(trailingOnly = TRUE)
for (name in c("pracma", "mvtnorm", "gtools", "optimizationarmadillo", "Treecpp12262020", "BayesSumOfTreesSPEC")) {
  suppressMessages(library(name, character.only = TRUE))
}
series <- detrend(as.matrix(read.csv(arguments[1], header = FALSE)))
covariates <- read.csv(arguments[2], header = FALSE)
iterations <- as.integer(arguments[3])
trees <- 5
count <- ncol(covariates)
options <- list(nloop = iterations, nwarmup = iterations / 2, nbasis = 7, sigmasqalpha = 100)

set.seed(1)
sink(nullfile())
spent <- system.time(BayesSumOfTreesSPEC(
  series, covariates, nrow(series), ncol(series), trees, count,
  rep("ORD", count), rep(100, count), 2, 10, 0.2, 1, 0, options
))
sink()
cat((spent[["user.self"]] + spent[["sys.self"]]) / (iterations * trees))
