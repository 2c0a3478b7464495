//! A coarse record of what a drawing already covers, to price putting something more there.

use super::curve::Point;
use std::ops::Range;

/// The side of a cell.
pub const CELL: f64 = 4.0;
/// How far beyond the layout a curve or a label may stray.
const BORDER: f64 = 160.0;
const OUTSIDE: i32 = 1000;

pub struct Canvas {
    columns: usize,
    rows: usize,
    weights: Vec<i32>,
}

/// A rectangle, and how bad it is to cover.
#[derive(Clone, Copy)]
pub struct Mark {
    pub centre: Point,
    pub width: f64,
    pub height: f64,
    pub weight: i32,
}

impl Mark {
    pub fn square(centre: Point, side: f64, weight: i32) -> Self {
        Self { centre, width: side, height: side, weight }
    }
}

impl Canvas {
    /// From the origin to `corner`.
    pub fn new(corner: Point) -> Self {
        let [columns, rows] = [corner.x, corner.y].map(|side| cell(side + BORDER));
        Self { columns, rows, weights: vec![0; columns * rows] }
    }

    /// Adds `marks` if `sign` is 1, and takes them away if it is -1.
    pub fn stamp(&mut self, marks: &[Mark], sign: i32) {
        for mark in marks {
            for span in self.spans(mark).into_iter().flatten() {
                self.weights[span].iter_mut().for_each(|weight| *weight += sign * mark.weight);
            }
        }
    }

    /// Each mark pays its own weight times the greatest that it covers.
    pub fn price(&self, marks: &[Mark]) -> i32 {
        let covered = |mark| match self.spans(mark) {
            Some(spans) => spans.flat_map(|span| &self.weights[span]).copied().max().unwrap_or(0),
            None => OUTSIDE,
        };
        marks.iter().map(|mark| mark.weight * covered(mark)).sum()
    }

    /// A range of cells for each row, unless the mark leaves the canvas.
    fn spans(&self, mark: &Mark) -> Option<impl Iterator<Item = Range<usize>> + use<>> {
        let [low, high] =
            [-0.5, 0.5].map(|by| mark.centre.shifted(by * mark.width, by * mark.height));
        let (columns, left, right) = (self.columns, cell(low.x), cell(high.x) + 1);
        let fits = low.x.min(low.y) >= -BORDER && right <= columns && cell(high.y) < self.rows;
        let span = move |row| row * columns + left..row * columns + right;
        fits.then(|| (cell(low.y)..=cell(high.y)).map(span))
    }
}

fn cell(coordinate: f64) -> usize {
    ((coordinate + BORDER) / CELL) as usize
}
