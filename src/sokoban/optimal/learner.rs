//! Finds small patterns, which add up: takes some boxes of a position that a search has come to, and
//! searches them alone.

use super::descent::{Descent, Question, Verdict};
use super::model::Terrain;
use crate::search::Random;
use crate::sokoban::space::Bits;

/// A group under study. First a descent must show that it has more excess than the known patterns say.
/// Then its boxes are dropped one by one wherever the rest still has that, since a smaller pattern
/// matches more positions. Each refutation is a pattern already.
struct Study<const W: usize> {
    group: Question<W>,
    /// The budget of the position that it comes from. No higher penalty is of use there.
    room: u32,
    /// Once the group is refuted, the boxes that it may not need.
    spare: Option<Bits<W>>,
    /// The work that the descent has had, and may have.
    work: u64,
    most_work: u64,
}

pub(super) struct Learner<const W: usize> {
    study: Option<Study<W>>,
    descent: Descent<W>,
    pub random: Random,
}

impl<const W: usize> Learner<W> {
    pub fn new() -> Self {
        Self { study: None, descent: Descent::new(), random: Random::new(1) }
    }

    pub fn is_idle(&self) -> bool {
        self.study.is_none()
    }

    /// Starts on some of a question's boxes, often those around its focus.
    pub fn take_up(&mut self, terrain: &mut Terrain<W>, question: Question<W>) {
        let (grid, model) = (&terrain.floor.grid, &mut *terrain.model);
        let (patterns, random) = (&mut model.patterns, &mut self.random);
        let mut boxes = question.boxes - model.slope.exits;
        let known = patterns.assess(grid, &boxes, question.player).boxes;
        // A pattern among the boxes that others leave adds to their penalties in full.
        match random.below(3) {
            0 => boxes -= known,
            1 => {
                let mut parts = patterns.present.iter().filter(|part| part.boxes.is_subset(&known));
                let count = parts.clone().count().max(1);
                boxes -= parts.nth(random.below(count)).map_or(Bits::EMPTY, |part| part.boxes);
            }
            _ => {}
        }
        let count = boxes.len();
        let Some(any) = boxes.iter().nth(random.below(count.max(1))).filter(|_| count > 1) else { return };
        let centre =
            if boxes.contains(question.focus) && random.below(2) == 0 { question.focus } else { any };
        let walks = grid.walks(&[centre], &|_| true);
        // The nearest boxes, by distances that are blurred so that one position gives many groups.
        let blurred = |square| (usize::from(walks[usize::from(square)]) * (8 + random.below(12)), square);
        let mut near: Vec<_> = boxes.iter().map(blurred).collect();
        near.sort_unstable();
        let most = 3 + random.below(count);
        let boxes = near.iter().take(3 + random.below(most)).map(|&(_, square)| square).collect();
        grid.charge(20 + 4 * count);
        let group =
            Question { boxes, budget: patterns.assess(grid, &boxes, question.player).penalty, ..question };
        if group.budget <= question.budget {
            // Studies grow with the root of the work so far, and each doubling comes half as often.
            let most_work = (6_000 + 5 * grid.work().isqrt()) << random.below(16).trailing_zeros().min(4);
            self.study = Some(Study { group, room: question.budget, spare: None, work: 0, most_work });
            self.descent.ask(group);
        }
    }

    /// Does a little work on the study, and says whether it has ended with a new pattern.
    pub fn step(&mut self, terrain: &mut Terrain<W>) -> bool {
        let Some(study) = &mut self.study else { return false };
        let (grid, before) = (&terrain.floor.grid, terrain.floor.grid.work());
        let verdict = self.descent.step(terrain);
        study.work += grid.work() - before;
        match verdict {
            None if study.work < study.most_work => return false,
            Some(Verdict::Refuted(tangle)) => {
                if study.spare.is_none() {
                    // A smaller group that takes much longer to show than the whole is not worth the wait.
                    study.most_work = 2 * study.work + 5_000;
                }
                (study.group.boxes, study.group.budget) = (tangle.boxes, study.room.min(tangle.penalty - 1));
                study.spare = Some(study.spare.map_or(tangle.boxes, |spare| spare & tangle.boxes));
            }
            _ => {}
        }
        let spare = study.spare.unwrap_or(Bits::EMPTY);
        let Some(square) = spare.iter().nth(self.random.below(spare.len().max(1))) else {
            return self.study.take().is_some_and(|study| study.spare.is_some());
        };
        (study.spare, study.work) = (Some(spare.without(square)), 0);
        self.descent.ask(Question { boxes: study.group.boxes.without(square), ..study.group });
        false
    }

    pub fn bytes(&self) -> usize {
        self.descent.bytes()
    }
}
