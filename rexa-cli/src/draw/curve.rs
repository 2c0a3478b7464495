//! Points, and smooth curves through them.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn shifted(self, dx: f64, dy: f64) -> Self {
        Self { x: self.x + dx, y: self.y + dy }
    }

    /// The point `distance` away, at `angle` clockwise from the right.
    pub fn polar(self, angle: f64, distance: f64) -> Self {
        self.shifted(distance * angle.cos(), distance * angle.sin())
    }

    /// The point that `part` of the way to `other`.
    pub fn towards(self, other: Self, part: f64) -> Self {
        self.shifted(part * (other.x - self.x), part * (other.y - self.y))
    }

    pub fn min(self, other: Self) -> Self {
        Self { x: self.x.min(other.x), y: self.y.min(other.y) }
    }

    pub fn max(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }

    pub fn distance_to(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }

    pub fn angle_to(self, other: Self) -> f64 {
        (other.y - self.y).atan2(other.x - self.x)
    }

    fn slope_to(self, other: Self) -> f64 {
        (other.y - self.y) / (other.x - self.x)
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// The slope at `point` with which a curve through the three overshoots none of them: the harmonic
/// mean of Fritsch and Butland.
fn slope_at(before: Point, point: Point, after: Point) -> f64 {
    let (left, right) = (before.slope_to(point), point.slope_to(after));
    if left * right > 0.0 { 2.0 * left * right / (left + right) } else { 0.0 }
}

/// Cubic Béziers through `points`, which go one way across: the first point, then two control
/// points and an end for each of the others.
pub fn through(points: &[Point]) -> Vec<Point> {
    let last = points.len() - 1;
    let slope = |index: usize| match index {
        0 => points[0].slope_to(points[1]),
        _ if index == last => points[last - 1].slope_to(points[last]),
        _ => slope_at(points[index - 1], points[index], points[index + 1]),
    };
    let mut curve = vec![points[0]];
    for (index, pair) in points.windows(2).enumerate() {
        let reach = (pair[1].x - pair[0].x) / 3.0;
        let leaving = pair[0].shifted(reach, reach * slope(index));
        curve.extend([leaving, pair[1].shifted(-reach, -reach * slope(index + 1)), pair[1]]);
    }
    curve
}

/// Points about `spacing` apart along Béziers in the form that [`through`] gives.
pub fn sample(curve: &[Point], spacing: f64) -> Vec<Point> {
    let mut points = vec![curve[0]];
    for piece in curve.windows(4).step_by(3) {
        let length: f64 = piece.windows(2).map(|pair| pair[0].distance_to(pair[1])).sum();
        let count = (length / spacing).ceil();
        for step in 1..=count as usize {
            let between = |a: Point, b: Point| a.towards(b, step as f64 / count);
            let [a, b, c] = [0, 1, 2].map(|index| between(piece[index], piece[index + 1]));
            points.push(between(between(a, b), between(b, c)));
        }
    }
    points
}
