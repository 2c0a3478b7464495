//! Shapes each edge and places its label.
//!
//! An edge starts out in the lane that the layout left for it. It then takes a straight line or a
//! plain arc instead, wherever that covers no more of the rest of the drawing.

use super::{
    Drawing, Edge,
    canvas::{CELL, Canvas, Mark},
    curve::{self, Point},
    layout::{ARROW_LENGTH, FONT_SIZE, LOOP_HEIGHT, RADIUS, START_ARROW, text_width},
};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

/// How far an arc's control points may lie from its chord.
const BENDS: [f64; 7] = [16.0, 26.0, 38.0, 54.0, 74.0, 100.0, 130.0];
/// Where along an edge its label may stand.
const LABEL_SPOTS: [f64; 5] = [0.5, 0.38, 0.62, 0.25, 0.75];
const ROUNDS: usize = 2;

/// Weights on the canvas. One crossing of two lines comes to about 50.
const LINE: i32 = 2;
const ARROWHEAD: i32 = 10;
const LABEL: i32 = 30;
const STATE: i32 = 40;
/// What the kinks of a lane are worth.
const LANE_PRICE: i32 = 45;

#[derive(Clone)]
pub struct Route {
    /// As [`curve::through`] gives it. It ends at the arrowhead's base.
    pub curve: Vec<Point>,
    pub tip: Point,
    /// The label's centre.
    pub label: Point,
}

/// A way that an edge could go, and how much worse than a straight line it looks.
struct Shape {
    curve: Vec<Point>,
    tip: Point,
    price: i32,
}

/// `lanes` holds each edge's waypoints from left to right, and none for a loop.
pub fn routes(drawing: &Drawing, centres: &[Point], lanes: &[Vec<Point>]) -> Vec<Route> {
    let corner = centres.iter().chain(lanes.iter().flatten()).copied().fold(centres[0], Point::max);
    let mut canvas = Canvas::new(corner);
    let start = centres[0].shifted(-RADIUS - START_ARROW / 2.0, 0.0);
    canvas.stamp(
        &[Mark { centre: start, width: START_ARROW, height: ARROW_LENGTH, weight: STATE }],
        1,
    );
    for &centre in centres {
        // Two crossed rectangles come near enough to a disc.
        let sides = [(1.9, 1.1), (1.1, 1.9)];
        canvas.stamp(
            &sides.map(|(w, h)| Mark {
                centre,
                width: w * RADIUS,
                height: h * RADIUS,
                weight: STATE,
            }),
            1,
        );
    }
    let shapes = drawing.edges.iter().zip(lanes).map(|(edge, lane)| {
        let ends = [centres[edge.from], centres[edge.to]];
        let has_twin =
            drawing.edges.iter().any(|other| (other.to, other.from) == (edge.from, edge.to));
        if edge.from == edge.to { loops(ends[0]) } else { ways(ends, lane, has_twin) }
    });
    let shapes: Vec<Vec<Shape>> = shapes.collect();
    let mut routes: Vec<Route> = Vec::new();
    for (edge, shapes) in drawing.edges.iter().zip(&shapes) {
        routes.push(cheapest(&canvas, edge, &shapes[..1]));
        canvas.stamp(&footprint(edge, &routes[routes.len() - 1]), 1);
    }
    let mut shortest_first: Vec<usize> = (0..routes.len()).collect();
    shortest_first.sort_by_key(|&id| lanes[id].len());
    for id in shortest_first.repeat(ROUNDS) {
        let edge = &drawing.edges[id];
        canvas.stamp(&footprint(edge, &routes[id]), -1);
        routes[id] = cheapest(&canvas, edge, &shapes[id]);
        canvas.stamp(&footprint(edge, &routes[id]), 1);
    }
    routes
}

fn cheapest(canvas: &Canvas, edge: &Edge, shapes: &[Shape]) -> Route {
    let priced = |shape: &Shape, to_beat: i32| {
        let points = curve::sample(&shape.curve, CELL);
        // Its own states lie just behind its ends.
        let inner =
            points.get(2..).unwrap_or_default().iter().map(|&at| Mark::square(at, 0.0, LINE));
        let head = Mark::square(shape.curve[shape.curve.len() - 1], 0.0, ARROWHEAD);
        let price = shape.price + canvas.price(&inner.chain([head]).collect::<Vec<_>>());
        let (label_price, label) =
            if price < to_beat { place_label(canvas, edge, &points) } else { (0, shape.tip) };
        (price + label_price, Route { curve: shape.curve.clone(), tip: shape.tip, label })
    };
    let mut best = priced(&shapes[0], i32::MAX);
    for shape in &shapes[1..] {
        if shape.price < best.0 {
            best = std::cmp::min_by_key(best.clone(), priced(shape, best.0), |(price, _)| *price);
        }
    }
    best.1
}

fn label_mark(edge: &Edge, centre: Point) -> Mark {
    Mark { centre, width: text_width(&edge.label), height: FONT_SIZE - 2.0, weight: LABEL }
}

/// Beside the curve through `points`: best at its middle, and outside a bend or above a line.
fn place_label(canvas: &Canvas, edge: &Edge, points: &[Point]) -> (i32, Point) {
    let is_loop = edge.from == edge.to;
    let Mark { width, height, .. } = label_mark(edge, points[0]);
    let mut best = (i32::MAX, points[0]);
    for (rank, spot) in
        LABEL_SPOTS.into_iter().enumerate().take(if is_loop { 1 } else { usize::MAX })
    {
        let at = ((points.len() - 1) as f64 * spot) as usize;
        let chord = points[0].towards(points[points.len() - 1], spot);
        let bulge = points[at].distance_to(chord);
        let heading = points[at].angle_to(points[at + 1]);
        for side in
            [heading - FRAC_PI_2, heading + FRAC_PI_2].into_iter().take(if is_loop { 1 } else { 2 })
        {
            let clearance = (side.cos().abs() * width + side.sin().abs() * height) / 2.0 + 4.0;
            let centre = points[at].polar(side, clearance);
            let is_within = |point: &Point| {
                (point.x - centre.x).abs() < width / 2.0 + 1.0
                    && (point.y - centre.y).abs() < height / 2.0 + 1.0
            };
            let on_own_line = i32::from(points.iter().any(is_within)) * LABEL * LINE * 3;
            let is_inside = points[at].polar(side, 1.0).distance_to(chord) < bulge;
            let is_second_choice = if bulge > 2.0 * CELL { is_inside } else { side.sin() > 0.0 };
            let oddness = 4 * rank as i32 + if is_second_choice { 6 } else { 0 };
            let price = canvas.price(&[label_mark(edge, centre)]) + on_own_line + oddness;
            if price < best.0 {
                best = (price, centre);
            }
        }
    }
    best
}

fn footprint(edge: &Edge, route: &Route) -> Vec<Mark> {
    let line =
        curve::sample(&route.curve, CELL).into_iter().map(|at| Mark::square(at, 2.0 * CELL, LINE));
    let head = Mark::square(
        route.curve[route.curve.len() - 1].towards(route.tip, 0.3),
        CELL * 2.0,
        ARROWHEAD,
    );
    line.chain([head, label_mark(edge, route.label)]).collect()
}

/// Clockwise, and on top by choice.
fn loops(centre: Point) -> Vec<Shape> {
    const SPREAD: f64 = 0.42;
    let sides = [-2.0, 2.0, -1.0, -3.0, 1.0, 3.0, 0.0].map(|eighths| eighths * FRAC_PI_4);
    let shape = |(side, rank): (f64, i32)| {
        let (out, back, far) = (side - SPREAD, side + SPREAD, RADIUS + 1.55 * LOOP_HEIGHT);
        let curve = vec![
            centre.polar(out, RADIUS),
            centre.polar(out - 0.06, far),
            centre.polar(back + 0.06, far),
            centre.polar(back, RADIUS + ARROW_LENGTH),
        ];
        Shape { curve, tip: centre.polar(back, RADIUS), price: 12 * rank }
    };
    sides.into_iter().zip(0..).map(shape).collect()
}

/// The lane first. Two edges that join the same states both bend, as mirror images.
fn ways([from, to]: [Point; 2], lane: &[Point], has_twin: bool) -> Vec<Shape> {
    let arc = |bend: f64| {
        let left = from.angle_to(to) - FRAC_PI_2;
        let [leaving, arriving] = [0.25, 0.75].map(|part| from.towards(to, part).polar(left, bend));
        let (out, back) = (from.angle_to(leaving), to.angle_to(arriving));
        let [start, base] = [from.polar(out, RADIUS), to.polar(back, RADIUS + ARROW_LENGTH)];
        let reach = start.distance_to(base) / 3.0 + bend.abs() / 4.0;
        let curve = vec![start, start.polar(out, reach), base.polar(back, reach), base];
        let price = (bend.abs() / 4.0) as i32 + i32::from(bend < 0.0);
        Shape { curve, tip: to.polar(back, RADIUS), price }
    };
    let straight = (!has_twin).then(|| arc(0.0));
    let arcs = BENDS.into_iter().flat_map(|bend| [arc(bend), arc(-bend)]);
    [along([from, to], lane)].into_iter().chain(straight).chain(arcs).collect()
}

fn along([from, to]: [Point; 2], lane: &[Point]) -> Shape {
    /// From the horizontal, so that the curve never has to turn back.
    const STEEPEST: f64 = 1.0;
    let mut lane = lane.to_vec();
    if to.x < from.x {
        lane.reverse();
    }
    let port = |centre: Point, next: Point| {
        let rise = (next.y - centre.y).atan2((next.x - centre.x).abs()).clamp(-STEEPEST, STEEPEST);
        if next.x < centre.x { PI - rise } else { rise }
    };
    let (out, back) = (port(from, lane[0]), port(to, lane[lane.len() - 1]));
    let (start, base) = (from.polar(out, RADIUS), to.polar(back, RADIUS + ARROW_LENGTH));
    let mut curve = curve::through(&[&[start], &lane[..], &[base]].concat());
    for (control, end, angle) in [(1, start, out), (curve.len() - 2, base, back)] {
        curve[control] = end.polar(angle, (curve[control].x - end.x).abs());
    }
    Shape { curve, tip: to.polar(back, RADIUS), price: LANE_PRICE }
}
