use kura::api::{Document, GenerateOptions, GeneratedLevel, Generation};

use crate::common::{fewest_moves, kura};

fn generation(seed: u64, (width, height, boxes): (usize, usize, usize), difficulty: &str) -> Generation {
    let mut options = GenerateOptions::default();
    (options.seed, options.width, options.height, options.boxes) = (seed, width, height, Some(boxes));
    options.difficulty = difficulty.into();
    Generation::new(&options).unwrap()
}

fn generate(seed: u64, size: (usize, usize, usize), difficulty: &str) -> GeneratedLevel {
    generation(seed, size, difficulty).run(u64::MAX).unwrap()
}

#[test]
fn a_level_has_the_size_asked_and_its_solution_works() {
    for size in [(5, 5, 1), (5, 5, 2), (16, 5, 2), (5, 16, 3), (6, 6, 4), (16, 16, 1), (9, 9, 12)] {
        let level = generate(7, size, "easy");
        let report = Document::read(&level.board).validate(None, Some(&level.solution)).unwrap();
        let made = &report.levels[0];
        assert!(report.valid && level.pushes >= size.2, "{}", level.board);
        assert_eq!((made.width, made.height, made.boxes), size, "{}", level.board);
    }
}

#[test]
fn harder_levels_take_more_effort_and_an_independent_search_agrees() {
    let [easy, medium, hard] =
        ["easy", "medium", "hard"].map(|difficulty| generate(1, (8, 8, 2), difficulty));
    assert!(easy.effort < medium.effort && medium.effort < hard.effort, "{easy:?} {medium:?} {hard:?}");
    let [easy, medium, hard] = [easy, medium, hard].map(|level| fewest_moves(&level.board).unwrap());
    assert!(easy < medium.min(hard), "{easy} {medium} {hard}");
}

#[test]
fn the_graded_levels_are_solvable_and_their_commands_make_them() {
    let levels = Document::read(include_str!("../../levels/graded.xsb")).levels();
    let run = kura(&["solve", "levels/graded.xsb"], "");
    assert_eq!((levels.len(), run.status), (50, 0));
    // The hard ones take seconds each.
    for level in levels.iter().take(20).step_by(4) {
        let command: Vec<&str> = level.comment.split(' ').skip(1).collect();
        assert_eq!(Document::read(&kura(&command, "").stdout).levels()[0].board, level.board);
    }
}

#[test]
fn the_seed_decides_the_level_and_slicing_does_not() {
    let mut sliced = generation(1, (7, 7, 2), "easy");
    let slices: Vec<_> = std::iter::repeat_with(|| sliced.run(1000)).take_while(Option::is_none).collect();
    let whole = generate(1, (7, 7, 2), "easy");
    assert!(slices.len() > 100);
    assert_eq!(sliced.run(1), Some(whole.clone()));
    assert_ne!(generate(2, (7, 7, 2), "easy").board, whole.board);
}

#[test]
fn a_wrong_option_is_named() {
    for (arguments, cause) in [
        (&["generate", "--width", "4"][..], "--width must be from 5 to 16"),
        (&["generate", "--width", "5", "--height", "5", "--boxes", "3"], "--boxes must be from 1 to 2"),
        (&["generate", "--difficulty", "fiendish"], "--difficulty"),
    ] {
        let run = kura(arguments, "");
        assert!(run.status == 2 && run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn the_output_reads_back_with_its_solutions() {
    let run = kura(&["generate", "--count", "2", "--boxes", "1", "--difficulty", "easy", "--solutions"], "");
    let levels = Document::read(&run.stdout).levels();
    assert!(levels.len() == 2 && levels.iter().all(|level| level.solution.is_some()), "{}", run.stdout);
}
