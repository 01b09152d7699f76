//! The part of kura that reads and writes text. Instrumenting the solvers too would take minutes to
//! build and add nothing to fuzz.
#![allow(dead_code)]

#[path = "../../src/fault.rs"]
mod fault;

#[path = "../../src/sokoban"]
pub mod sokoban {
    mod board;
    mod direction;
    pub mod format;
    mod game;
    mod level;

    pub use self::{board::*, direction::*, game::*, level::*};
    pub use crate::fault::Fault;
}
