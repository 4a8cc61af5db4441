# How good the answers are: medians over seeds 1 to 5, each of which also draws
# the network where that is random.

bench <- new.env()
sys.source("bench/common.R", bench)
engine <- asNamespace("graphdc")

# `measure(network)` for the network that `draw()` gives.
check <- function(what, draw, measure, ...) {
  run <- function(seed) withr::with_seed(seed, measure(draw()))
  bench$report(what, stats::median(vapply(1:5, run, 0)), ...)
}

ari_of <- function(cluster, ...) {
  function(x) engine$adjusted_rand(cluster(x$graph, ...), x$truth)
}

modularity_of <- function(cluster, ...) {
  function(x) igraph::modularity(x$graph, cluster(x$graph, ...))
}

auc_of <- function(score, ...) {
  function(x) engine$area_under_curve(score(x$graph, ...), x$truth == 1)
}

one_call <- function(graph, ...) {
  suppressWarnings(cluster_pace(graph, ...), "graphdc_unsupported")$membership
}

bench$heading("The paper's layer")
blogs <- bench$polblogs
check("pace, Political Blogs, ARI", blogs, ari_of(pace, size = 250), 0.68)
check("  with no cut", blogs, ari_of(pace, size = 250, threshold = 0), 0.76)
check("pace, two blocks, ARI", bench$two_blocks, ari_of(pace, size = 250), 0.97)
check(
  "pace, Facebook, modularity", bench$facebook,
  modularity_of(pace, B = 5000, no_comms = 10, size = 250), 0.68
)
for (sampler in c("re", "rw")) {
  check(paste("cp_dc, Airport, BE with", sampler), bench$airport, function(x) {
    scores <- cp_dc(x$graph, B = 5000, sampler = sampler, size = 100)
    be_score(x$graph, core_from_scores(x$graph, scores))
  }, 0.233)
}
check(
  "cp_dc, core and periphery, p11 = 0.01, AUC",
  function() bench$core_and_periphery(p11 = 0.01),
  auc_of(cp_dc, size = 100), 0.99
)

bench$heading("cluster_pace()")
check("Political Blogs, ARI", blogs, ari_of(one_call, 2), 0.8)
for (sampler in engine$paper_samplers) {
  check(paste("  with", sampler), blogs, ari_of(one_call, 2, sampler), 0.78)
}
check("Facebook, modularity", bench$facebook, modularity_of(one_call, 10), 0.83)
for (sampler in engine$paper_samplers) {
  measure <- modularity_of(one_call, 10, sampler)
  check(paste("  with", sampler), bench$facebook, measure, 0.76)
}
for (change in list(list(p11 = 0.02), list(alpha = 0.95), list(n = 1000))) {
  check(
    paste0("two blocks, ", names(change), " = ", change, ", ARI"),
    function() do.call(bench$two_blocks, change), ari_of(one_call, 2), 0.98
  )
}
email <- function() {
  network <- bench$email()
  list(graph = bench$undirected(network$graph), truth = network$truth)
}
check("email-Eu-core, ARI", email, ari_of(one_call, 42), 0.55)
check("football, ARI", bench$football, ari_of(one_call, 12), 0.88)

bench$heading("cluster_pace(), communities found")
count <- function(x) max(one_call(x$graph))
check("two blocks", bench$two_blocks, count, 2, 2)
check("ten blocks", function() bench$ten_blocks(2e4), count, 10, 10)
erdos_renyi <- function() list(graph = igraph::sample_gnp(5000, 0.004))
check("Erdos-Renyi", erdos_renyi, count, 1, 1)

bench$heading("find_core()")
best_score <- function(x) find_core(x$graph)$be
check("Airport, BE", bench$airport, best_score, 0.23595)
check("Political Blogs, BE", blogs, best_score, 0.20798)
check("Facebook, BE", bench$facebook, best_score, 0.09698)
check("Twitch DE, BE", bench$twitch_de, best_score, 0.15395)
for (p11 in c(0.004, 0.01)) {
  check(
    paste0("core and periphery, p11 = ", p11, ", AUC less degree's"),
    function() bench$core_and_periphery(p11 = p11),
    function(x) {
      auc_of(function(g) find_core(g)$score)(x) - auc_of(igraph::degree)(x)
    },
    -0.005
  )
}

bench$heading("core_test(), share of 400 null graphs rejected at 0.05")
degrees <- bench$fixed(igraph::sample_fitness(1000, (1:300)^-0.5))
nulls <- list(
  erdos_renyi = function() igraph::sample_gnm(300, 1000),
  configuration = function() {
    igraph::rewire(degrees, igraph::keeping_degseq(niter = 20000))
  }
)
for (null in names(nulls)) {
  p <- bench$fixed(replicate(400, core_test(nulls[[null]](), null)$p.value))
  bench$report(null, mean(p <= 0.05), 0.02, 0.08)
}
check(
  "p-value of core and periphery, p11 = 0.02",
  function() bench$core_and_periphery(p11 = 0.02),
  function(x) core_test(x$graph, "erdos_renyi")$p.value,
  at_most = 0.05
)
