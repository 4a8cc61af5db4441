# Generated from src/rust/src by `make wrappers`: do not edit by hand

rs_adjusted_information <- function(categories, sizes) .Call(wrap__rs_adjusted_information, categories, sizes)

rs_permutation_test <- function(values, sizes, reps, host) .Call(wrap__rs_permutation_test, values, sizes, reps, host)

rs_bin_edges <- function(network, bin_of, bins, weights, outgoing) .Call(wrap__rs_bin_edges, network, bin_of, bins, weights, outgoing)

rs_inner_strengths <- function(network, groups, weights) .Call(wrap__rs_inner_strengths, network, groups, weights)

rs_cluster_samples <- function(plan, base, weights, host) .Call(wrap__rs_cluster_samples, plan, base, weights, host)

rs_pace <- function(network, found, threshold, k, memory, host) .Call(wrap__rs_pace, network, found, threshold, k, memory, host)

rs_consensus_matrices <- function(found, cutoff, host) .Call(wrap__rs_consensus_matrices, found, cutoff, host)

rs_saving <- function(network, labels, host) .Call(wrap__rs_saving, network, labels, host)

rs_cluster <- function(network, base, host) .Call(wrap__rs_cluster, network, base, host)

rs_bases <- function() .Call(wrap__rs_bases)

rs_votes <- function(plan, host) .Call(wrap__rs_votes, plan, host)

rs_find_core <- function(network, votes, refined, host) .Call(wrap__rs_find_core, network, votes, refined, host)

rs_core_probabilities <- function(network, host) .Call(wrap__rs_core_probabilities, network, host)

rs_core_pairs <- function(network, count, memory, uniforms, host) .Call(wrap__rs_core_pairs, network, count, memory, uniforms, host)

rs_strengths <- function(network) .Call(wrap__rs_strengths, network)

rs_be_score <- function(network, core) .Call(wrap__rs_be_score, network, core)

rs_best_prefix <- function(network, ranking) .Call(wrap__rs_best_prefix, network, ranking)

rs_label_switching <- function(network, uniforms, host) .Call(wrap__rs_label_switching, network, uniforms, host)

rs_null_scores <- function(network, keep_degrees, reps, uniforms, host) .Call(wrap__rs_null_scores, network, keep_degrees, reps, uniforms, host)

rs_cluster_pace <- function(network, wishes, found, host) .Call(wrap__rs_cluster_pace, network, wishes, found, host)

rs_formats <- function() .Call(wrap__rs_formats)

rs_read_start <- function(path, extension, style, wants_rows, host) .Call(wrap__rs_read_start, path, extension, style, wants_rows, host)

rs_read_columns <- function(path, style, plan, host) .Call(wrap__rs_read_columns, path, style, plan, host)

rs_read_document <- function(path, format, marks, two_mode, room, host) .Call(wrap__rs_read_document, path, format, marks, two_mode, room, host)

rs_strings <- function(bytes, start) .Call(wrap__rs_strings, bytes, start)

rs_spellings <- function(ids, host) .Call(wrap__rs_spellings, ids, host)

rs_simplify <- function(edges, weights, unit, directed, host) .Call(wrap__rs_simplify, edges, weights, unit, directed, host)

rs_samples <- function(plan, host) .Call(wrap__rs_samples, plan, host)

rs_sub_graphs <- function(plan, weights, host) .Call(wrap__rs_sub_graphs, plan, weights, host)

rs_max_tries <- function() .Call(wrap__rs_max_tries)

rs_samplers <- function() .Call(wrap__rs_samplers)

rs_predict <- function(model, count, links, host) .Call(wrap__rs_predict, model, count, links, host)

rs_track <- function(sequence, memory, wishes, host) .Call(wrap__rs_track, sequence, memory, wishes, host)
