//! The constants that steer the analyst's answer, each with its reason.
//!
//! Sizes of batches, buffers and samples, bounds that only end a loop, and the settings of
//! k-means stand beside their loops. "Tuned" is on the labelled networks and tables of points of `bench/`.

// The network

/// With a direction, a class of weights fits a byte. Finer ones add no information.
pub const MAX_CLASSES: usize = 16;

/// No edge pulls harder than so many times the hardest of the lightest 99%, so
/// that a few mistyped weights cannot outweigh the rest.
pub const MAX_PULL: f32 = 10.0;

// The model

/// The prior's standard deviation for the slopes of a mark's log-odds. Roots of
/// weights that differ by a third can then decide, and by a hundredth cannot.
pub const SLOPE_SPREAD: f64 = 16.0;

/// The most groups with a rate from each to each. A message costs the square of it.
pub const MAX_ROLES: usize = 32;

// The search

/// At the top of the scan, a community can hold this many times the mean degree
/// in nodes. With half of it, groups with three quarters of their edges outside
/// fail to form in half the runs; with twice, they form mixed.
pub const FINEST_REACH: f64 = 32.0;

/// The scan spans at least these resolutions. Below them, only groups that are
/// nearly apart stay so.
pub const SPAN: [f64; 2] = [8.0, 1.0 / 16.0];

/// Steps from top to bottom. A fixed number keeps the cost linear in the edges.
pub const STEPS: f64 = 10.0;

/// The scan has a scale from 1 to this. Above it, the mixed groups of millions of
/// nodes can fail to sort themselves into a few communities, and below 1 they all merge.
pub const NEAR_ONE: f64 = 1.5;

/// A sweep that gains less than this for each edge, or moves less than this
/// share of the nodes, is the last. A chance below it is left out.
pub const NEGLIGIBLE: f64 = 1e-3;

/// A whole pass of the search, or round of messages, that changes less than this share is the last.
pub const SETTLED: f64 = 0.01;

/// A vector must grow by √n out of a random start. So many steps for each
/// ln n do that for an eigenvalue 0.5% above the bulk.
pub const STEPS_PER_LOG: f64 = 5.0;

/// The edge of the spectrum of noise wavers by n^(-2/3). Beyond so many of those, an eigenvalue is
/// worth a hint: few random graphs get one.
pub const EDGE_MARGIN: f64 = 1.0;

/// At the top of the scan, the resolution need be no more than so many times the excess of
/// short cycles over chance. Groups with three quarters of their edges outside then still form.
pub const RESOLUTION_PER_CYCLE: f64 = 16.0;

/// The edges that one snowball sample follows.
pub const SAMPLE_EDGES: usize = 512;

/// Those samples end once chance would have closed so many cycles, which fixes their excess to a tenth.
pub const EXPECTED_CYCLES: f64 = 100.0;

/// A community whose cycles exceed chance by so many standard errors is searched for parts.
/// Few random graphs do, and a search that finds none costs only time.
pub const EXCESS_ERRORS: f64 = 3.0;

/// Pieces that leave more than this share of a level's nodes are not worth a level.
pub const LEAST_SHRINK: f64 = 0.9;

/// The most groups that eigenvectors look for. A node costs the square of it.
pub const MAX_FAINT_GROUPS: usize = 128;

/// A role beyond those that eigenvectors show must raise the saving by this share. Cutting
/// a true one in two raises that of rough labels by up to 0.08.
pub const ROLE_GAIN: f64 = 0.1;

// Messages

/// The most groups that a node weighs, which bounds the memory of an edge.
pub const WIDTH: usize = MAX_ROLES;

/// The most sweeps in each round. Early lists go stale soonest, and the total
/// ends messages that never settle.
pub const ROUNDS: [usize; 5] = [4, 8, 16, 32, 64];

/// Messages carry over to the next round if the nodes that would weigh a new group are fewer than
/// this share of those in doubt. On faint blocks 2% do so in any round, as their odds waver.
pub const STALE_LISTS: f64 = 0.03;

/// Labels that lose more nats than this for each node are noise: the best of a
/// random graph lose 0.3 or more, and polished labels gain little from doubt.
pub const HOPELESS: f64 = 0.1;

/// A scale that loses more nats than this for each node is not worth improving. Of planted
/// and labelled networks, none that lost more than 0.4 came back from being hopeless.
pub const BEYOND_REPAIR: f64 = 1.0;

/// Of groups that were asked for, one with less than this share of the mean size
/// has been absorbed, or was only split off. Tuned: a quarter loses 0.005 of ARI.
pub const ABSORBED: f64 = 0.125;

// Replicates

/// The copies times the root of their slots: 24 copies of 4,000 edges, and 6 of 60,000. The
/// error of a consensus falls with the root of the copies, and their cost rises with the slots.
pub const REPLICATE_EFFORT: f64 = 2100.0;

/// The least and the most copies. With four, a level wins by luck more often.
pub const REPLICATES: [f64; 2] = [6.0, 48.0];

/// For the largest networks.
pub const FEWEST_REPLICATES: usize = 2;

/// A network is condensed for the replicates as far as it has more slots than this.
/// No more supernodes than this are aimed at, and one that has more is among the largest.
pub const REPLICATE_SLOTS: f64 = 32_768.0;

/// But a community keeps so many supernodes, or it could not come apart in another way.
pub const SUPERNODES_PER_COMMUNITY: f64 = 16.0;

/// A replicate keeps about so many links of a supernode: more than most nodes have.
pub const LINKS_PER_SUPERNODE: f64 = 64.0;

/// How far the logarithm of a weight moves, for one edge and at most. The first has
/// the variance of losing an eighth of the edges. Tuned.
pub const NOISE: [f64; 2] = [0.7, 2.0];

/// A partition that saves so many times what modularity found is of a kind that it cannot see.
pub const FAR_SHORTER: f64 = 2.0;

// The consensus

/// A group or a supernode is tried with so many neighbouring groups, those most linked to it
/// beyond chance. Tuned: 2 to 10 give the same.
pub const RIVALS: usize = 4;

/// The draws of a candidate count as at least so many. Two copies agree on a false merge too
/// often to outvote the network itself: on 3% of 30,000 cliques.
pub const LEAST_DRAWS: usize = 5;

/// A candidate with less than this part of the best one's share adds no draws. Tuned: 0.01
/// to 0.1 give the same.
pub const LEAST_SHARE: f64 = 0.05;

/// The power of stability beside modularity and the root of the saving. Tuned:
/// 3 to 5 are within 0.01 of each other.
pub const STABILITY_POWER: i32 = 4;

/// The user's start stands unless the answer without it saves this share more.
/// Two searches of one real network differ by up to half of it.
pub const LOYALTY: f64 = 0.02;

/// More rows than these are no overview.
pub const MAX_LEVELS: usize = 8;

/// Numbers of groups within this factor are the same scale.
pub const DISTINCT: f64 = 1.2;

// Doubt

/// Chances below this are left out.
pub const TINY: f32 = 1e-4;

/// The share of nodes that replicates misplace where planted groups are beyond doubt.
pub const REPLICATE_ERROR: f64 = 0.02;

/// So much of the replicates' doubt counts in any case, since it ranks the nodes.
pub const LEAST_ADDED_DOUBT: f64 = 0.03;

// Correlations

/// The least variables whose rows tell noise from structure.
pub const LEAST_VARIABLES: usize = 6;

/// A variable belongs nowhere unless its tie to some module is as unlikely as this by chance.
pub const FALSE_MEMBERS: f64 = 0.05;

/// The prior's standard deviation of a loading, which mostly lies from 0.3 to 0.9.
pub const LOADING_SPREAD: f64 = 0.2;

/// The highest correlation or loading that counts. Near 1, two copies of a variable would outweigh all else.
pub const MAX_LOADING: f64 = 0.98;

/// The search divides the pulls of a variable by their sum plus this, which is the pull of one
/// correlation of about 0.3. So a small module is not drowned by a large one. Tuned on six
/// inventories: 0.1 to 0.5 give the same.
pub const LEAST_STRENGTH: f64 = 0.1;

/// A module's score counts as at least this reliable, or one weak variable would draw all others.
pub const LEAST_RELIABILITY: f64 = 0.25;

/// The power of the saving in the merit of modules. The model fits a correlation matrix far better
/// than blocks fit a network, so modularity has no say. Tuned on six inventories, from 0.5 to 3.
pub const MODULE_SAVING_POWER: i32 = 2;
