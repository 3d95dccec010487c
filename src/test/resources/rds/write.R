# Writes the R files in this folder. All the data is made up.
day <- function(...) as.Date(c(...))

saveRDS(data.frame(
  logical = c(TRUE, NA, FALSE),
  integer = c(-7L, NA, 2147483647L),
  real = c(0.1, NA, -1e300),
  text = c("Cádiz", iconv("Liège", "UTF-8", "latin1"), ""),
  gap = c("a", NA, "c"),
  factor = factor(c("south", "north", "south")),
  date = day("1969-12-31", "2020-02-29", "2021-01-04")
), "columns.rds")

# The studies' three sources, in their layouts.
saveRDS(data.frame(
  date = day("2021-01-04", "2021-01-04", "2021-01-04", "2021-01-04", "2021-01-03"),
  region = c("East Midlands", "West Midlands", "West Midlands", "London", "London"),
  cases_new = c(10, 200, NA, 7, 5000)
), "utla_cases.rds")
saveRDS(data.frame(
  province = factor(c("Cádiz", "Cádiz", "Madrid", "Cádiz")),
  date = day("2020-03-01", "2020-03-01", "2020-03-01", "2021-01-01"),
  num_casos = c(3, 40, 500, 6000),
  num_def = c(0, 2, 30, 400)
), "sciii.rds")
triangle <- function(x, y, side) cbind(c(x, x + side, x, x), c(y, y, y + side, y))
multipolygon <- function(...) structure(list(...), class = c("XY", "MULTIPOLYGON", "sfg"))
saveRDS(list(
  cd_munty_refnis = "11001",
  geometry = list(multipolygon(list(triangle(0, 10, 9), triangle(1, 11, 2)), list(triangle(20, 30, 5))))
), "muntymap.RDS")

# What is not read.
saveRDS(list(globalenv(), 1), "global.rds")
saveRDS(list(new.env(), 1), "environment.rds")
saveRDS(1:10, "sequence.rds")
saveRDS(1, "ascii.rds", ascii = TRUE)
saveRDS(1, "version-2.rds", version = 2)
saveRDS(1, "xz.rds", compress = "xz")
