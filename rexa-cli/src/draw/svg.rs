//! A drawing as SVG. Its looks are attributes, which the visualiser's style sheet overrides by class.

use super::{
    Drawing, Edge, State,
    curve::Point,
    layout::{self, ARROW_LENGTH, FONT_SIZE, LINE_HEIGHT, MARGIN, RADIUS, START_ARROW, text_width},
    routes::Route,
};
use rexa_compiler::Error;

const INK: &str = "#1f2430";
const PAPER: &str = "#ffffff";
const FONTS: &str = "ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace";
/// From the middle of a line of text down to its baseline.
const BASELINE: f64 = 0.34 * FONT_SIZE;

pub fn svg(drawing: &Drawing, with_legend: bool) -> Result<String, Error> {
    let layout = layout::layout(drawing)?;
    let legend = if with_legend { drawing.legend() } else { Vec::new() };
    let legend_width = legend.iter().map(|line| text_width(line) + 2.0 * MARGIN);
    let width = legend_width.fold(layout.width, f64::max).ceil();
    let legend_height =
        if legend.is_empty() { 0.0 } else { legend.len() as f64 * LINE_HEIGHT + MARGIN };
    let height = (layout.height + legend_height).ceil();

    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-label="{}" font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle" fill="{INK}" stroke-width="1.3">"#,
            drawing.stage.title()
        ),
        format!(r#"<rect class="paper" width="{width}" height="{height}" rx="8" fill="{PAPER}"/>"#),
        start_arrow(layout.centres[0]),
    ];
    lines.extend(drawing.edges.iter().zip(&layout.routes).map(|(shown, route)| edge(shown, route)));
    let states = drawing.states.iter().zip(&layout.centres).enumerate();
    lines.extend(states.map(|(id, (shown, &centre))| state(id, shown, centre)));
    for (index, line) in legend.iter().enumerate() {
        let at = Point { x: MARGIN, y: layout.height + (index as f64 + 0.5) * LINE_HEIGHT };
        lines.push(format!(r#"<g text-anchor="start">{}</g>"#, text(at, line)));
    }
    Ok(lines.join("\n") + "\n</svg>\n")
}

fn start_arrow(centre: Point) -> String {
    let [tail, base, tip] =
        [START_ARROW, ARROW_LENGTH, 0.0].map(|by| centre.shifted(-RADIUS - by, 0.0));
    format!(
        r#"<g class="edge start"><path d="M{tail} L{base}" stroke="{INK}"/>{}</g>"#,
        arrowhead(base, tip)
    )
}

fn edge(edge: &Edge, route: &Route) -> String {
    let (class, dashes) =
        if edge.is_dashed { (" epsilon", r#" stroke-dasharray="4 3""#) } else { ("", "") };
    let controls: Vec<String> = route.curve[1..].iter().map(Point::to_string).collect();
    format!(
        r#"<g class="edge{class}" data-edge="{}-{}"><path d="M{} C{}" fill="none" stroke="{INK}"{dashes}/>{}{}</g>"#,
        edge.from,
        edge.to,
        route.curve[0],
        controls.join(" "),
        arrowhead(route.curve[route.curve.len() - 1], route.tip),
        text(route.label, &edge.label),
    )
}

fn arrowhead(base: Point, tip: Point) -> String {
    let across = base.angle_to(tip) + std::f64::consts::FRAC_PI_2;
    let [left, right] = [-0.4, 0.4].map(|side| base.polar(across, side * ARROW_LENGTH));
    format!(r#"<polygon points="{tip} {left} {right}"/>"#)
}

fn state(id: usize, state: &State, centre: Point) -> String {
    let circle = |radius: f64| {
        let Point { x, y } = centre;
        format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{PAPER}" stroke="{INK}"/>"#)
    };
    let (class, inner) =
        if state.accepts { (" accepting", circle(RADIUS - 3.5)) } else { Default::default() };
    let title = state.members.as_ref().map(|members| format!("<title>{}</title>", escape(members)));
    // Four characters fit within the inner circle only in smaller type.
    let size = if state.name.len() > 3 { r#" font-size="11""# } else { "" };
    format!(
        r#"<g class="state{class}" data-state="{id}"{size}>{}{}{inner}{}</g>"#,
        title.unwrap_or_default(),
        circle(RADIUS),
        text(centre, &state.name),
    )
}

fn text(middle: Point, content: &str) -> String {
    format!(
        r#"<text x="{:.1}" y="{:.1}">{}</text>"#,
        middle.x,
        middle.y + BASELINE,
        escape(content)
    )
}

/// For text between tags. Labels hold no control characters, which XML forbids.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
