//! A fast Sokoban solver that runs natively and in WebAssembly.
//!
//! [`api`] takes text and gives the results that the command line prints. [`sokoban`] has the
//! rules and the solver behind it, and [`search`] has what every search shares.

pub mod api;
#[cfg(feature = "full")]
mod notation;
#[cfg(feature = "full")]
pub mod rush;
pub mod search;
pub mod sokoban;
#[cfg(feature = "full")]
pub mod tiles;
#[cfg(feature = "full")]
pub mod wappo;
#[cfg(target_arch = "wasm32")]
pub mod wasm;
