//! A fast Sokoban solver that runs natively and in WebAssembly.
//!
//! [`api`] takes text and gives the results that the command line prints. [`sokoban`] has the
//! rules and the solver behind it, and [`search`] has what every search shares.

pub mod api;
pub mod search;
pub mod sokoban;
#[cfg(target_arch = "wasm32")]
pub mod wasm;
