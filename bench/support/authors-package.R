# Runs the authors' package on the files of one study. It prints CPU seconds for a tree update, or,
# given a fourth file of (series, Fourier index) pairs, the draws of the log spectrum at each.
arguments <- commandArgs(trailingOnly = TRUE)
for (name in c("pracma", "mvtnorm", "gtools", "optimizationarmadillo", "Treecpp12262020", "BayesSumOfTreesSPEC")) {
  suppressMessages(library(name, character.only = TRUE))
}
iterations <- as.integer(arguments[1])
series <- detrend(as.matrix(read.csv(arguments[2], header = FALSE)))
covariates <- read.csv(arguments[3], header = FALSE)
trees <- 5
count <- ncol(covariates)

fit <- function(loops) {
  options <- list(nloop = loops, nwarmup = loops / 2, nbasis = 7, sigmasqalpha = 100)
  set.seed(1)
  sink(nullfile())
  on.exit(sink())
  BayesSumOfTreesSPEC(
    series, covariates, nrow(series), ncol(series), trees, count,
    rep("ORD", count), rep(100, count), 2, 10, 0.2, 1, 0, options
  )
}

seconds <- function(loops) {
  spent <- system.time(fit(loops))
  spent[["user.self"]] + spent[["sys.self"]]
}

if (length(arguments) == 4) {
  points <- read.csv(arguments[4], header = FALSE) + 1
  draws <- fit(iterations)$fhat_log
  for (i in seq_len(nrow(points))) cat(draws[, points[i, 2], points[i, 1]], "\n")
} else {
  # The difference of two runs leaves out its set-up, and the first run of all warms R up.
  spent <- sapply(c(2, 2, 2 + iterations), seconds)
  cat((spent[3] - spent[2]) / (iterations * trees))
}
