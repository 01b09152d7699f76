//! Mazes and moves from text, and positions back to it.
//!
//! A level needs only `. P M T E #`. The other symbols say what play can lead to, so that every
//! position can be written and read again.

use super::maze::Ground;
use super::{Action, Cell, Chase, Maze, Monster, Rules};
use crate::notation::{Block, Fault, quoted};

const MOST_CELLS: usize = 100;

/// Each symbol: itself, the ground under it, whether the player is there, and any monster as its
/// turns of stun, or `W` if merged.
const SYMBOLS: [(char, char, bool, Option<char>); 16] = [
    ('.', '.', false, None),
    ('T', 'T', false, None),
    ('E', 'E', false, None),
    ('#', '#', false, None),
    ('P', '.', true, None),
    ('*', 'E', true, None),
    ('X', '.', true, Some('0')),
    ('M', '.', false, Some('0')),
    ('N', 'E', false, Some('0')),
    ('0', 'T', false, Some('0')),
    ('1', 'T', false, Some('1')),
    ('2', 'T', false, Some('2')),
    ('3', 'T', false, Some('3')),
    ('W', '.', false, Some('W')),
    ('V', 'E', false, Some('W')),
    ('U', 'T', false, Some('W')),
];

/// Checks the frame of corners and walls, and returns the symbols.
fn frame(block: &Block) -> Result<Vec<Vec<char>>, Fault> {
    let rows: Vec<Vec<char>> = block.lines.iter().map(|line| line.text.chars().collect()).collect();
    let (width, height) = (rows[0].len(), rows.len());
    for (y, (row, line)) in rows.iter().zip(&block.lines).enumerate() {
        for (x, &symbol) in row.iter().enumerate().take(width) {
            let is_border = x == 0 || y == 0 || x + 1 == width || y + 1 == height;
            let (code, wanted) = match (y % 2, x % 2, symbol) {
                (0, 0, '+') | (0, 1, '-') | (1, 0, '|') => continue,
                (1, 1, _) if SYMBOLS.iter().any(|known| known.0 == symbol) => continue,
                (1, 1, _) => ("unknown-symbol", "a cell: one of . P M T E #"),
                (0, 0, _) => ("unknown-symbol", "a corner, +"),
                _ if symbol.is_whitespace() && !is_border => continue,
                _ if symbol.is_whitespace() => ("open-border", "a wall, for the border is closed"),
                (0, ..) => ("unknown-symbol", "a wall, -, or a space"),
                _ => ("unknown-symbol", "a wall, |, or a space"),
            };
            return Err(Fault::new(
                code,
                line.place(x),
                format!("found {}, but expected {wanted}", quoted(&symbol.to_string())),
            ));
        }
        if row.len() != width {
            let message = format!("the first line has {width} characters, but this one has {}", row.len());
            return Err(Fault::new("ragged-rows", line.place(0), message));
        }
    }
    if [width, height].iter().any(|side| side % 2 == 0 || *side < 3) {
        return Err(block.fault("open-border", "the maze must have a closed border on all four sides"));
    }
    if width.max(height) / 2 > MOST_CELLS {
        let message =
            format!("the maze is {} by {}, but a side has at most {MOST_CELLS} cells", width / 2, height / 2);
        return Err(block.fault("bad-size", message));
    }
    Ok(rows)
}

pub(crate) fn read(block: &Block, rules: Rules) -> Result<(Maze, Chase), Vec<Fault>> {
    let rows = frame(block).map_err(|fault| vec![fault])?;
    let (width, height) = (rows[0].len() / 2, rows.len() / 2);
    let (mut ground, mut monsters) = (Vec::new(), Vec::new());
    let (mut players, mut exits, mut traps) = (Vec::new(), Vec::new(), Vec::new());
    for (row, column) in (0..width * height).map(|at| (at / width, at % width)) {
        let (y, x, cell) = (2 * row + 1, 2 * column + 1, Cell { row: row as u8, column: column as u8 });
        let &(_, under, is_player, monster) =
            SYMBOLS.iter().find(|known| known.0 == rows[y][x]).unwrap_or(&SYMBOLS[0]);
        let walls = [rows[y][x - 1], rows[y - 1][x], rows[y][x + 1], rows[y + 1][x]]
            .map(|side| !side.is_whitespace());
        ground.push(Ground { walls, is_trap: under == 'T', is_blocked: under == '#' });
        players.extend(is_player.then_some(cell));
        exits.extend((under == 'E').then_some(cell));
        traps.extend((under == 'T').then_some(cell));
        monsters.extend(monster.map(|kind| Monster {
            cell,
            stun: kind.to_digit(10).unwrap_or(0) as u8,
            merged: kind == 'W',
        }));
    }

    let at = |code, cell: &Cell, message: &str| {
        Fault::new(code, block.lines[2 * cell.row as usize + 1].place(2 * cell.column as usize + 1), message)
    };
    let missing = [
        (players.len(), "no-player", "there is no player, P"),
        (exits.len(), "no-exit", "there is no exit, E"),
        (monsters.len(), "no-monster", "there is no monster, M"),
    ];
    let mut faults: Vec<Fault> = missing
        .iter()
        .filter(|(count, ..)| *count == 0)
        .map(|&(_, code, message)| block.fault(code, message))
        .collect();
    faults.extend(players.get(1).map(|cell| at("many-players", cell, "this is a second player")));
    faults.extend(exits.get(1).map(|cell| at("many-exits", cell, "this is a second exit")));
    let merged = monsters.iter().find(|monster| monster.merged);
    let (surplus, limit) = match rules {
        Rules::Theseus => (monsters.get(1).or(merged), "Theseus has one plain monster; two are for Wappo"),
        Rules::Wappo if merged.is_some() => (monsters.get(1), "a merged monster is the only one"),
        Rules::Wappo => (monsters.get(2), "Wappo has at most two monsters"),
    };
    faults.extend(surplus.map(|monster| at("many-monsters", &monster.cell, limit)));
    let trap = traps.first().filter(|_| rules == Rules::Theseus);
    faults.extend(trap.map(|cell| at("trap-in-theseus", cell, "Theseus has no traps; they are for Wappo")));
    if !faults.is_empty() {
        return Err(faults);
    }
    let pair = [monsters[0], monsters.get(1).copied().unwrap_or_default()];
    Ok((
        Maze { rules, width, ground, exit: exits[0] },
        Chase { player: players[0], monsters: pair, count: monsters.len() },
    ))
}

pub(crate) fn write(maze: &Maze, chase: &Chase) -> String {
    let (width, height) = maze.size();
    let mut rows = vec![vec!['+'; 2 * width + 1]; 2 * height + 1];
    for cell in maze.cells() {
        let (y, x) = (2 * cell.row as usize + 1, 2 * cell.column as usize + 1);
        for (side, (y, x)) in Action::ALL.into_iter().zip([(y, x - 1), (y - 1, x), (y, x + 1), (y + 1, x)]) {
            rows[y][x] = if maze.has_wall(cell, side) { ['-', '|'][y % 2] } else { ' ' };
        }
        let grounds = [(maze.is_trap(cell), 'T'), (maze.is_blocked(cell), '#'), (maze.exit == cell, 'E')];
        let under = grounds.iter().find(|ground| ground.0).map_or('.', |ground| ground.1);
        let is_player = chase.player == cell;
        // Once it has the player, it no longer matters what kind of monster it is.
        let kind = |monster: &Monster| {
            if monster.merged && !is_player { 'W' } else { char::from(b'0' + monster.stun) }
        };
        let monster = chase.monsters().iter().find(|monster| monster.cell == cell).map(kind);
        let symbol = SYMBOLS.iter().find(|known| (known.1, known.2, known.3) == (under, is_player, monster));
        rows[y][x] = symbol.map_or('.', |known| known.0);
    }
    rows.iter().map(String::from_iter).collect::<Vec<_>>().join("\n")
}

/// Reads moves such as `llurw`.
pub(crate) fn read_moves(text: &str) -> Result<Vec<Action>, String> {
    let read = |(symbol, number): (char, usize)| {
        let action = Action::ALL.into_iter().find(|action| action.letter() == symbol.to_ascii_lowercase());
        action.ok_or_else(|| {
            format!("move {number}, {}, is none of l, u, r, d and w", quoted(&symbol.to_string()))
        })
    };
    text.chars().filter(|symbol| !symbol.is_whitespace()).zip(1..).map(read).collect()
}
