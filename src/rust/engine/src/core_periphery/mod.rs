//! Cores and peripheries, by the score of Borgatti and Everett (2000) and by a block model.

mod grades;
mod model;
mod pairs;
mod score;
mod search;
mod sides;
mod significance;
mod switching;
mod votes;
mod weighted;

pub use model::core_probabilities;
pub use pairs::{find_pairs, Pair};
pub use score::{be_score, best_prefix};
pub use search::find_core;
pub use significance::{null_scores, strongest_core, Null};
pub use switching::label_switching;
pub use votes::count_votes;
pub use weighted::Weighted;
