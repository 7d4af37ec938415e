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

seconds <- function(loops) {
  options <- list(nloop = loops, nwarmup = loops / 2, nbasis = 7, sigmasqalpha = 100)
  set.seed(1)
  spent <- system.time(BayesSumOfTreesSPEC(
    series, covariates, nrow(series), ncol(series), trees, count,
    rep("ORD", count), rep(100, count), 2, 10, 0.2, 1, 0, options
  ))
  spent[["user.self"]] + spent[["sys.self"]]
}

# The difference of two runs leaves out its set-up, and the first run of all warms R up.
sink(nullfile())
spent <- sapply(c(2, 2, 2 + iterations), seconds)
sink()
cat((spent[3] - spent[2]) / (iterations * trees))
