//! Places a drawing. dagre ranks and orders the states, and leaves a lane for each edge and label.

use super::{
    Drawing, Edge,
    curve::{self, Point},
    routes::{self, Route},
};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir, graph::Graph};
use rexa_compiler::Error;
use unicode_width::UnicodeWidthStr;

pub const RADIUS: f64 = 19.0;
pub const FONT_SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 18.0;
pub const ARROW_LENGTH: f64 = 9.0;
pub const START_ARROW: f64 = 30.0;
pub const MARGIN: f64 = 14.0;
/// How far a loop rises from its state's rim.
pub const LOOP_HEIGHT: f64 = 26.0;
/// Layout time grows with the columns that edges cross, and so does the tangle.
const MOST_CROSSED_COLUMNS: usize = 1200;

pub struct Layout {
    pub width: f64,
    pub height: f64,
    pub centres: Vec<Point>,
    /// By edge.
    pub routes: Vec<Route>,
}

/// Monospaced fonts are 0.6 em wide, give or take.
pub fn text_width(text: &str) -> f64 {
    text.width() as f64 * FONT_SIZE * 0.61
}

pub fn layout(drawing: &Drawing) -> Result<Layout, Error> {
    let places = places(drawing);
    check_tangle(drawing, &places)?;
    let graph = ranked(drawing, &places);
    let centre = |state: usize| {
        let node = graph.node(&state.to_string())?;
        Some(Point { x: node.x?, y: node.y? })
    };
    let centres: Option<Vec<Point>> = (0..drawing.states.len()).map(centre).collect();
    let centres = centres.ok_or_else(|| Error::new("the layout library left a state unplaced"))?;
    let lanes: Vec<_> = drawing
        .edges
        .iter()
        .enumerate()
        .map(|(id, edge)| lane(&graph, &places, id, edge))
        .collect();
    let routes = routes::routes(drawing, &centres, &lanes);
    Ok(framed(drawing, centres, routes))
}

/// Each state's place from left to right. A state that leads to another comes first, unless that one
/// leads back too: then they go by number, which is the order they were found in.
fn places(drawing: &Drawing) -> Vec<usize> {
    let count = drawing.states.len();
    let mut targets = vec![Vec::new(); count];
    drawing.edges.iter().for_each(|edge| targets[edge.from].push(edge.to));
    let out_of_reach = |&state: &usize| {
        let (mut is_reached, mut pending) = (vec![false; count], vec![state]);
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                pending.extend(&targets[state]);
            }
        }
        is_reached.iter().filter(|&&is_reached| !is_reached).count()
    };
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_cached_key(out_of_reach);
    let mut places = vec![0; count];
    order.into_iter().enumerate().for_each(|(place, state)| places[state] = place);
    places
}

/// The left end, then the right.
fn ends(edge: &Edge, places: &[usize]) -> [usize; 2] {
    if places[edge.from] < places[edge.to] { [edge.from, edge.to] } else { [edge.to, edge.from] }
}

fn check_tangle(drawing: &Drawing, places: &[usize]) -> Result<(), Error> {
    let mut spans: Vec<[usize; 2]> =
        drawing.edges.iter().map(|edge| ends(edge, places)).filter(|[a, b]| a != b).collect();
    spans.sort_by_key(|&[left, _]| places[left]);
    let mut columns = vec![0; drawing.states.len()];
    for &[left, right] in &spans {
        columns[right] = columns[right].max(columns[left] + 1);
    }
    let crossed: usize = spans.iter().map(|&[left, right]| columns[right] - columns[left]).sum();
    if crossed <= MOST_CROSSED_COLUMNS {
        return Ok(());
    }
    let (title, states, edges) = (drawing.stage.title(), columns.len(), drawing.edges.len());
    Err(Error::new(format!(
        "the {title} is too tangled to read: {edges} edges cross among {states} states"
    ))
    .help("try another stage, or give `rexa graph --format dot` to Graphviz"))
}

/// Every edge is laid from its left end, so dagre finds no cycle to break.
fn ranked(drawing: &Drawing, places: &[usize]) -> Graph<NodeLabel, EdgeLabel> {
    let options = dagre::graph::GraphOptions { directed: true, multigraph: true, compound: false };
    let mut graph = Graph::with_options(options);
    for state in 0..drawing.states.len() {
        let (mut width, mut height) = (2.0 * RADIUS, 2.0 * RADIUS);
        if let Some(edge) = drawing.edges.iter().find(|edge| [edge.from, edge.to] == [state; 2]) {
            width = width.max(text_width(&edge.label));
            height += 2.0 * (LOOP_HEIGHT + LINE_HEIGHT);
        }
        graph
            .set_node(state.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for (id, edge) in drawing.edges.iter().enumerate().filter(|(_, edge)| edge.from != edge.to) {
        let label = EdgeLabel {
            width: text_width(&edge.label),
            height: LINE_HEIGHT + 4.0,
            labelpos: dagre::layout::types::LabelPos::Center,
            ..EdgeLabel::default()
        };
        let [left, right] = ends(edge, places).map(|state| state.to_string());
        graph.set_edge(left, right, Some(label), Some(&id.to_string()));
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 26.0,
        edgesep: 18.0,
        ranksep: 44.0,
        tie_keep_first: true,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));
    graph
}

/// The edge's waypoints, without its two ends. A loop has none.
fn lane(
    graph: &Graph<NodeLabel, EdgeLabel>,
    places: &[usize],
    id: usize,
    edge: &Edge,
) -> Vec<Point> {
    let [left, right] = ends(edge, places).map(|state| state.to_string());
    let Some(laid) = graph.edge(&left, &right, Some(&id.to_string())) else { return Vec::new() };
    let mut points = Vec::new();
    for &dagre::Point { x, y } in &laid.points[1..laid.points.len() - 1] {
        if Some(x) == laid.x && edge.label.width() > 2 {
            // The line runs level beneath a long label.
            points.extend([-0.5, 0.5].map(|side| Point { x: x + side * laid.width, y }));
        } else {
            points.push(Point { x, y });
        }
    }
    points
}

/// Moves everything to lie just within the margins.
fn framed(drawing: &Drawing, mut centres: Vec<Point>, mut routes: Vec<Route>) -> Layout {
    let mut extremes = vec![centres[0].shifted(-RADIUS - START_ARROW, 0.0)];
    extremes.extend(
        centres.iter().flat_map(|centre| [-RADIUS, RADIUS].map(|by| centre.shifted(by, by))),
    );
    for (edge, route) in drawing.edges.iter().zip(&routes) {
        let (width, label) = (text_width(&edge.label), route.label);
        extremes.extend([-0.5, 0.5].map(|side| label.shifted(side * width, side * LINE_HEIGHT)));
        extremes.extend(curve::sample(&route.curve, MARGIN));
    }
    let low = extremes.iter().copied().fold(centres[0], Point::min).shifted(-MARGIN, -MARGIN);
    let high = extremes.iter().copied().fold(centres[0], Point::max).shifted(MARGIN, MARGIN);
    let on_routes =
        routes.iter_mut().flat_map(|r| r.curve.iter_mut().chain([&mut r.tip, &mut r.label]));
    for point in centres.iter_mut().chain(on_routes) {
        *point = point.shifted(-low.x, -low.y);
    }
    Layout { width: high.x - low.x, height: high.y - low.y, centres, routes }
}
