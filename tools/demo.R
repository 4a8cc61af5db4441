# Runs cluster_pace() and find_core() on the file named on the command line, or
# on Zachary's karate club, and writes their plots.

library(graphdc)

path <- commandArgs(trailingOnly = TRUE)
has_path <- length(path) > 0
graph <- if (has_path) path else igraph::make_graph("Zachary")
set.seed(1)

cat("\n", if (has_path) path else "Zachary's karate club", "\n\n", sep = "")
groups <- cluster_pace(graph)
print(groups)
if (!has_path) {
  # The instructor's faction before the club split (Zachary, 1977).
  instructor <- c(1:8, 11:14, 17, 18, 20, 22)
  side <- ifelse(seq_len(34) %in% instructor, "instructor", "president")
  cat("\n")
  print(table(community = groups$membership, side))
}

# The first call has said all there is to say about how the file was read.
core <- suppressMessages(find_core(graph))
cat("\n")
print(core)

cat("\n")
dir.create(".build/demo", showWarnings = FALSE, recursive = TRUE)
results <- list(communities = groups, core = core)
for (name in names(results)) {
  file <- file.path(".build/demo", paste0(name, ".png"))
  grDevices::png(file, 900, 700, res = 120)
  suppressMessages(plot(results[[name]], graph))
  grDevices::dev.off()
  cat("Wrote ", file, "\n", sep = "")
}
