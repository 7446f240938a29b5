//! The plot of a family: a panel for each operation, with a curve of the lead over each peer.

use crate::libraries::PEERS;
use crate::row::Row;
use crate::style::{self, Area, Drawn, INK, PALETTE};
use limbwise::Tier;
use plotters::prelude::*;

const WIDTH: u32 = 1020;
const HEADING_HEIGHT: u32 = 72;
const PANEL_HEIGHT: u32 = 290;

/// A panel reaches up to this many times the greatest lead. The curves of slower peers leave it.
const HEADROOM: f64 = 3.0;

type Point = (f64, f64);

/// The SVG text for `rows`, in order of operation and size, unless no operation has two of them.
pub fn svg(title: &str, rows: &[Row]) -> Option<String> {
    let panels: Vec<_> = rows.chunk_by(|a, b| a.operation.name == b.operation.name).filter(|it| it.len() > 1).collect();
    let columns = if panels.len() > 4 { 3 } else { 2 };
    let lines = panels.len().div_ceil(columns);
    let ran = |&peer: &usize| rows.iter().any(|row| row.ratios[peer].is_some());
    let legend: Vec<_> = (0..PEERS.len()).filter(ran).map(|peer| (PEERS[peer].name(), line(peer))).collect();
    let title = format!("{title}, {} kernels: each peer's time over limbwise's", Tier::current());
    (lines > 0).then(|| {
        style::render((WIDTH, HEADING_HEIGHT + PANEL_HEIGHT * lines as u32), |area| {
            style::heading(area, &title, &legend)?;
            let areas = area.margin(HEADING_HEIGHT, 0, 0, 0).split_evenly((lines, columns));
            areas.iter().zip(panels).try_for_each(|(area, rows)| panel(area, rows, 18 / columns as u32))
        })
    })
}

fn line(peer: usize) -> ShapeStyle {
    PALETTE[peer].stroke_width(2)
}

/// The part below 1, where limbwise loses, is shaded.
fn panel(area: &Area<'_>, rows: &[Row], most_ticks: u32) -> Drawn {
    let (operation, least, most) = (rows[0].operation, rows[0].size, rows[rows.len() - 1].size);
    let step = (most.ilog2() - least.ilog2()) / most_ticks + 1;
    let ticks =
        (least.next_power_of_two().ilog2()..=most.ilog2()).step_by(step as usize).map(|power| f64::from(power).exp2());
    let (least, most) = (f64::from(least), f64::from(most));
    let greatest_ratio = rows.iter().flat_map(|row| row.ratios).flatten().fold(2.0, f64::max);
    let bottom = 0.9 * rows.iter().map(Row::lead).fold(0.8, f64::min);
    let top = (1.1 * greatest_ratio).min(HEADROOM * rows.iter().map(Row::lead).fold(1.0, f64::max));
    let between = [1.5, 3.0].into_iter().filter(|_| top / bottom < 10.0);
    let ratios = (-8..=10).map(|power| 2f64.powi(power)).chain(between).filter(|ratio| (bottom..=top).contains(ratio));

    area.draw_text(operation.name, &style::font(19), (66, 10))?;
    let mut builder = ChartBuilder::on(area);
    builder.margin(6).margin_top(32).margin_right(18).x_label_area_size(46).y_label_area_size(58);
    let mut chart = builder.build_cartesian_2d(
        (least..most).log_scale().with_key_points(ticks.collect()),
        (bottom..top).log_scale().with_key_points(ratios.collect()),
    )?;
    style::axes(&mut chart, [operation.unit, ""], |ratio| format!("{ratio}×"))?;
    chart.draw_series([Rectangle::new([(least, bottom), (most, 1.0)], INK.mix(0.18).filled())])?;
    for peer in (0..PEERS.len()).rev() {
        let points: Vec<_> = rows.iter().filter_map(|row| Some((f64::from(row.size), row.ratios[peer]?))).collect();
        chart.draw_series(below(top, &points).into_iter().map(|run| PathElement::new(run, line(peer))))?;
    }
    Ok(())
}

/// The parts of a curve that are no higher than `top`, on logarithmic axes.
fn below(top: f64, points: &[Point]) -> Vec<Vec<Point>> {
    let mut with_crossings = Vec::from_iter(points.first().copied());
    for (&(x0, y0), &(x1, y1)) in points.iter().zip(points.iter().skip(1)) {
        if (y0 > top) != (y1 > top) {
            with_crossings.push((x0 * (x1 / x0).powf((top / y0).log(y1 / y0)), top));
        }
        with_crossings.push((x1, y1));
    }
    with_crossings.split(|&(_, y)| y > top).filter(|run| run.len() > 1).map(Vec::from).collect()
}
