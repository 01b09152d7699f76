//! Proves each level of a file with kura and with the crate `soukoban`, and compares their times.
//!
//! `cargo bench --bench soukoban -- FILE [SECONDS]`

#[cfg(target_arch = "wasm32")]
fn main() {}

#[cfg(not(target_arch = "wasm32"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    race::run()
}

#[cfg(not(target_arch = "wasm32"))]
mod race {
    use std::sync::mpsc;
    use std::time::{Duration, Instant};

    use kura::api::{Document, Objective, SolveOptions};
    use soukoban::solver::{Algorithm, Solver, Strategy};

    /// The least count and the seconds that its proof took, if it was proven in time.
    type Proof = Option<(usize, f64)>;

    fn by_kura(board: &str, objective: Objective, seconds: f64) -> Proof {
        let mut options = SolveOptions::default();
        (options.objective, options.time, options.memory) = (objective, Some(seconds), Some(1024.0));
        let start = Instant::now();
        let mut job = Document::read(board).solve(1, &options).ok()?;
        let result =
            std::iter::repeat_with(|| job.advance(&|| start.elapsed().as_secs_f64())).flatten().next()?;
        drop(job);
        result.optimal.then_some((result.lower_bound?, start.elapsed().as_secs_f64()))
    }

    fn by_soukoban(board: &str, objective: Objective, seconds: f64) -> Proof {
        let is_pushes = objective == Objective::Pushes;
        let start = Instant::now();
        let strategy = if is_pushes { Strategy::PushOptimal } else { Strategy::MoveOptimal };
        let solver = &Solver::new(board.parse().ok()?, strategy);
        let preparing = start.elapsed();
        let (done, timer) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                timer.recv_timeout(Duration::from_secs_f64(seconds)).ok();
                solver.request_stop();
            });
            // Starting the timer's thread is not the solver's time.
            let start = Instant::now();
            let actions = solver.search(Algorithm::AStar);
            let taken = (preparing + start.elapsed()).as_secs_f64();
            drop(done);
            actions.ok().map(|actions| (if is_pushes { actions.shifts() } else { actions.moves() }, taken))
        })
    }

    pub fn run() -> Result<(), Box<dyn std::error::Error>> {
        let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
        let file = arguments.next().ok_or("name a level file")?;
        let seconds = arguments.next().map_or(Ok(10.0), |seconds| seconds.parse())?;
        let levels = Document::read(&std::fs::read_to_string(file)?).levels();
        for objective in [Objective::Pushes, Objective::Moves] {
            let (mut proven, mut both, mut times) = ([0; 2], 0, [0.0; 2]);
            for entry in &levels {
                let proofs = [by_kura, by_soukoban].map(|prove| prove(&entry.board, objective, seconds));
                proven = [0, 1].map(|solver| proven[solver] + usize::from(proofs[solver].is_some()));
                if let [Some(ours), Some(theirs)] = proofs {
                    if ours.0 != theirs.0 {
                        println!("level {}: kura proves {}, soukoban {}", entry.level, ours.0, theirs.0);
                    }
                    (both, times) = (both + 1, [times[0] + ours.1, times[1] + theirs.1]);
                }
            }
            println!(
                "{objective:?}: of {} levels kura proves {}, soukoban {}",
                levels.len(),
                proven[0],
                proven[1]
            );
            let ratio = times[0] / times[1];
            println!(
                "  on the {both} that both prove: {:.3} s and {:.3} s, a ratio of {ratio:.3}",
                times[0], times[1]
            );
        }
        Ok(())
    }
}
