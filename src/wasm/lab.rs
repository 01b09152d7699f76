//! The exports for the page's Lab view. Its comparisons are calls of `solve`.

use serde::Serialize;
use serde::ser::{SerializeStruct, Serializer};
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::api::Document;
use crate::api::lab::{self, CATALOGUES, Configuration, Preset, Setting};

struct Described(Configuration);

impl Serialize for Described {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Configuration", 3)?;
        object.serialize_field("label", &self.0.label())?;
        object.serialize_field("values", &self.0.values().collect::<Vec<_>>())?;
        object.serialize_field("seeded", &self.0.is_seeded())?;
        object.end()
    }
}

fn describe(configurations: Vec<Configuration>) -> Result<JsValue, JsValue> {
    to_js(&configurations.into_iter().map(Described).collect::<Vec<_>>())
}

fn catalogue(puzzle: &str) -> Result<&'static lab::Catalogue, JsValue> {
    let found = CATALOGUES.iter().find(|catalogue| catalogue.puzzle == puzzle);
    found.copied().ok_or_else(|| js_sys::RangeError::new("puzzle is not in the lab").into())
}

/// What the lab offers for each puzzle.
#[wasm_bindgen(js_name = labCatalogues)]
pub fn catalogues() -> Result<JsValue, JsValue> {
    #[derive(Serialize)]
    struct Offer {
        puzzle: &'static str,
        settings: Vec<Setting>,
        presets: &'static [Preset],
        cuts: Vec<&'static str>,
    }
    let offer = |all: &&lab::Catalogue| Offer {
        puzzle: all.puzzle,
        settings: all.settings(),
        presets: all.presets,
        cuts: all.cuts(),
    };
    to_js(&CATALOGUES.iter().rev().map(offer).collect::<Vec<_>>())
}

/// The configurations of a grid such as `algorithm=bfs,astar states=moves`.
#[wasm_bindgen(js_name = labGrid)]
pub fn grid(puzzle: &str, grid: &str) -> Result<JsValue, JsValue> {
    describe(catalogue(puzzle)?.read_grid(grid)?)
}

/// The configurations of a preset.
#[wasm_bindgen(js_name = labPreset)]
pub fn preset(puzzle: &str, name: &str) -> Result<JsValue, JsValue> {
    describe(catalogue(puzzle)?.preset(name)?.1)
}

/// A search that is watched node by node.
#[wasm_bindgen]
pub struct Stepper(lab::Stepper);

#[wasm_bindgen]
impl Stepper {
    /// Takes this many nodes, and describes the last.
    pub fn step(&mut self, nodes: u32) -> Result<JsValue, JsValue> {
        self.0.skip(nodes.saturating_sub(1));
        to_js(&self.0.step())
    }
}

/// Starts such a search on one level of a text.
#[wasm_bindgen(js_name = labStepper)]
pub fn stepper(text: &str, level: usize, options: JsValue) -> Result<Stepper, JsValue> {
    let document = Document::read_as(text, &serde_wasm_bindgen::from_value(options.clone())?)?;
    Ok(Stepper(document.stepper(level, &serde_wasm_bindgen::from_value(options)?)?))
}
