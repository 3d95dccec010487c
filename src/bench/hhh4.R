# The Belgian reference fits with R's surveillance package. Prints seconds and the log-likelihood.
# Usage: Rscript hhh4.R BELGIUM_DATA_FOLDER plain|random
suppressMessages(library(surveillance))
arguments <- commandArgs(trailingOnly = TRUE)
read <- function(name) read.csv(file.path(arguments[1], name))

regions <- read("regions.csv")
ids <- as.character(regions$id)
cases <- subset(read("observed.csv"), date >= "2020-07-20" & date <= "2020-12-13")
counts <- unclass(xtabs(cases ~ date + region, cases))[, ids]
trips <- read("mobility.csv.gz")
weights <- matrix(0, length(ids), length(ids), dimnames = list(ids, ids))
weights[cbind(as.character(trips$origin), as.character(trips$destination))] <- trips$trips
weights <- (weights / regions$population)^0.9
by_region <- function(values) matrix(values, nrow(counts), ncol(counts), byrow = TRUE)

control <- list(
  end = list(f = ~ 1 + weekend, offset = by_region(regions$population / sum(regions$population))),
  ar = list(f = ~ 1 + weekend + logPopulation),
  ne = list(
    f = if (arguments[2] == "random") ~ -1 + weekend + logPopulation + ri() else ~ 1 + weekend + logPopulation,
    weights = weights
  ),
  family = "NegBin1",
  data = list(
    weekend = as.numeric(format(as.Date(rownames(counts)), "%u") > "5"),
    logPopulation = by_region(log(regions$population))
  )
)
series <- sts(observed = counts)
seconds <- system.time(fit <- hhh4(series, control))[["elapsed"]]
cat(seconds, sprintf("%.2f", fit$loglikelihood), "\n")
