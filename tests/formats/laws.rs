//! What must hold for any text at all. The property tests and the fuzz targets both check it.

use kura::sokoban::format::{self, Format};
use kura::sokoban::{Board, Direction, Game, Level};

fn squares(board: &Board) -> (usize, String) {
    (board.width, board.to_string())
}

/// Faults have places, and the valid levels read back the same from every format and after any moves.
pub fn check_text(text: &str) {
    let mut collection = format::read(text);
    assert!(!collection.boards.is_empty() || !collection.faults.is_empty());
    collection.boards.retain(|board| match Level::new(board) {
        Ok(level) => {
            check_play(&level, text.as_bytes());
            true
        }
        Err(faults) => {
            assert!(!faults.is_empty() && faults.iter().all(|fault| fault.line > 0 && fault.column > 0));
            false
        }
    });
    if !collection.boards.is_empty() {
        check_round_trips(&collection);
    }
}

pub fn check_round_trips(collection: &format::Collection) {
    for format in [Format::Xsb, Format::Sok, Format::Slc, Format::Rle] {
        let written = format::write(collection, format);
        let facts = |board: &Board| {
            let comment = (format != Format::Slc).then(|| board.comment.clone());
            let level = Level::new(board).ok().filter(|_| matches!(format, Format::Sok | Format::Rle));
            let solution = level.and_then(|level| format::stored_solution(&level));
            (squares(board), board.title.clone(), board.author.clone(), comment, solution)
        };
        let again = format::read(&written);
        assert_eq!(again.faults, [], "{written}");
        let [before, after] =
            [collection, &again].map(|read| read.boards.iter().map(facts).collect::<Vec<_>>());
        assert_eq!(before, after, "{written}");
    }
}

/// Takes a step for each of some bytes. The position must read back as itself, square for square.
fn check_play(level: &Level, dice: &[u8]) {
    let mut game = Game::new(level);
    for (index, &die) in dice.iter().take(60).enumerate() {
        game.step(Direction::ALL[(usize::from(die) + index / 3) % 4]).ok();
    }
    let again = format::read(&game.board().to_string()).boards;
    assert_eq!(again.iter().map(squares).collect::<Vec<_>>(), [squares(game.board())]);
    assert!(Level::new(&again[0]).is_ok(), "{}", again[0]);
    let player = again[0].squares(|tile| tile.has_player()).next().unwrap();
    assert_eq!(again[0].place(player), (player / again[0].width + 1, player % again[0].width + 1));
}

/// Moves that can be read give the same directions as the plain letters for them.
pub fn check_moves(text: &str) {
    let level = Level::new(&format::read("#####\n#   #\n#@$.#\n#   #\n#####").boards[0]).unwrap();
    let (game, verdict) = format::play(&level, text);
    match format::read_moves(text) {
        Ok(steps) => {
            assert!(steps.len() <= format::MAX_MOVES);
            let played = &steps[..game.moves()];
            assert_eq!(format::read_moves(game.lurd()).unwrap(), played);
            assert!(verdict.is_err() || played.len() == steps.len() && game.is_solved());
        }
        Err(cause) => assert_eq!(verdict, Err(cause)),
    }
}
