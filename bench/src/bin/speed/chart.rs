//! Draws rexa's speed on each curated workload as a bar from the regex crate's, on a logarithmic axis.

use crate::{
    engines::{REGEX, REXA},
    results::Results,
};
use rexa_bench::table::{geometric_mean, ratio};

const WIDTH: f64 = 860.0;
const LABELS_END: f64 = 250.0;
const AXIS: std::ops::Range<f64> = 300.0..800.0;
const TOP: f64 = 56.0;
const ROW: f64 = 17.0;
const TITLE: &str = "rexa's speed, in multiples of the regex crate's";

pub fn svg(results: &Results) -> String {
    // The axis runs over whole powers of two.
    let curated = results.rows.iter().filter(|row| row.workload.group.is_curated());
    let powers = curated.filter_map(|row| row.speed(REXA, REGEX)).map(f64::log2);
    let (low, high) = powers
        .fold((-1.0, 1.0), |(low, high), power| (power.floor().min(low), power.ceil().max(high)));
    let x = |speed: f64| AXIS.start + (AXIS.end - AXIS.start) * (speed.log2() - low) / (high - low);

    let (mut bars, mut y) = (String::new(), TOP);
    for (group, rows) in results.groups().filter(|(group, _)| group.is_curated()) {
        let Some(mean) = geometric_mean(rows.iter().filter_map(|row| row.speed(REXA, REGEX)))
        else {
            continue;
        };
        y += ROW * 1.5;
        let heading = format!("{}: geometric mean {}", group.name(), ratio(mean));
        bars +=
            &text(LABELS_END, y, "end", &format!("<tspan font-weight='bold'>{heading}</tspan>"));
        for row in rows {
            let Some(speed) = row.speed(REXA, REGEX) else { continue };
            y += ROW;
            let (left, width) = (x(speed).min(x(1.0)), (x(speed) - x(1.0)).abs());
            let (colour, anchor, gap) =
                if speed < 1.0 { ("#d55e00", "end", -4.0) } else { ("#0072b2", "start", 4.0) };
            bars += &text(
                LABELS_END,
                y,
                "end",
                &row.workload.name.replace('&', "&amp;").replace('<', "&lt;"),
            );
            bars += &format!(
                "<rect x='{left:.1}' y='{}' width='{width:.1}' height='12' fill='{colour}'/>\n",
                y - 10.0
            );
            bars += &text(x(speed) + gap, y, anchor, &ratio(speed));
        }
    }

    let mut grid = String::new();
    for power in low as i32..=high as i32 {
        let (at, colour) = (x(2f64.powi(power)), if power == 0 { "#444" } else { "#ddd" });
        let label =
            if power < 0 { format!("1/{}", 1u64 << -power) } else { format!("{}x", 1u64 << power) };
        grid += &format!("<path d='M{at:.1} {TOP}V{}' stroke='{colour}'/>\n", y + 6.0);
        grid += &text(at, TOP - 6.0, "middle", &label);
    }
    let title =
        text(WIDTH / 2.0, 24.0, "middle", &format!("<tspan font-size='15'>{TITLE}</tspan>"));
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} {}' font-family='sans-serif' font-size='12'>\n\
         <title>{TITLE}</title>\n<rect width='100%' height='100%' fill='#fff'/>\n{title}{grid}{bars}</svg>\n",
        y + ROW
    )
}

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{content}</text>\n")
}
