use crate::common::kura;

/// `tests/formats/library.test.js` gives the same bytes to the library's `decode`.
#[test]
fn a_title_survives_every_encoding() {
    for line in include_str!("../fixtures/encodings.tsv").lines().skip(1) {
        let [encoding, title, hex] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let bytes: Vec<u8> =
            (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect();
        let run = kura(&["validate", "--json"], bytes);
        assert_eq!((run.status, &run.json()[0]["levels"][0]["title"]), (0, &title.into()), "{encoding}");
    }
}
