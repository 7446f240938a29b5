//! The plot of a report: the times above, and below them the same as ratios, where the crossovers are easier to see.

use super::report::Report;
use super::rung::{self, Contestant, Rung};
use super::style::{self, Area, Drawn, INK, PALETTE};
use super::sweep::Row;
use limbwise::Tier;
use plotters::coord::combinators::WithKeyPoints;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::ops::Range;

type Axis = WithKeyPoints<LogCoord<f64>>;
type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Axis, Axis>>;

pub fn svg(report: &Report) -> String {
    style::render((900, 760), |area| {
        let title = format!("limbwise {}, {} kernels, {}", report.sweep.operation.name(), Tier::current(), report.cpu);
        let legend: Vec<_> =
            lines(report).into_iter().map(|(contestant, line)| (rung::name(contestant), line)).collect();
        style::heading(area, &title, &legend)?;
        let (upper, lower) = area.margin(66, 0, 0, 0).split_vertically(430);
        times(&upper, report)?;
        ratios(&lower, report)
    })
}

/// The automatic choice is a broad band, which the fastest rung's line should run along.
fn lines(report: &Report) -> Vec<(Contestant, ShapeStyle)> {
    let rungs = report.sweep.rungs().map(|rung| (Some(rung), colour(report, rung).stroke_width(2)));
    rungs.chain([(None, INK.mix(0.45).stroke_width(7))]).collect()
}

/// A rung has the same colour on every tier.
fn colour(report: &Report, rung: Rung) -> RGBColor {
    PALETTE[report.sweep.operation.rungs().partition_point(|&other| other < rung)]
}

fn size_title(report: &Report) -> String {
    format!("bits in {}", report.sweep.operation.nouns()[0])
}

fn times(area: &Area<'_>, report: &Report) -> Drawn {
    let seconds = report.sweep.rows.iter().flat_map(|row| &row.timings).map(|(_, timing)| timing.best.log10());
    let least = seconds.clone().fold(f64::INFINITY, f64::min).floor() as i32;
    let most = seconds.fold(f64::NEG_INFINITY, f64::max).ceil() as i32;
    let (range, ticks) = (10f64.powi(least)..10f64.powi(most), (least..=most).map(|power| 10f64.powi(power)));
    let mut chart = chart(area, report, range.clone(), ticks.collect())?;
    let time_title = format!("time for one {}", report.sweep.operation.nouns()[1]);
    style::axes(&mut chart, [&size_title(report), &time_title], |seconds| style::duration(seconds, 0))?;
    curves(&mut chart, report, &range, Row::seconds)?;
    for (index, crossing) in (0..).zip(&report.crossings) {
        // The curves leave the upper left and the lower right free. Each label has a line of its own there.
        let ((least, most), step) = (report.range(), 6 + 18 * index);
        let (edge, offset, anchor) = if crossing.bits.pow(2) < least * most {
            (range.end, (6, step), Pos::new(HPos::Left, VPos::Top))
        } else {
            (range.start, (-6, -step), Pos::new(HPos::Right, VPos::Bottom))
        };
        let label = format!("{} from {} bits", crossing.to, crossing.bits);
        let label = Text::new(label, offset, style::font(16).pos(anchor));
        chart.draw_series([EmptyElement::at((crossing.bits as f64, edge)) + label])?;
    }
    Ok(())
}

fn ratios(area: &Area<'_>, report: &Report) -> Drawn {
    let range = 0.8..3.0;
    let mut chart = chart(area, report, range.clone(), vec![1.0, 1.5, 2.0, 3.0])?;
    style::axes(&mut chart, [&size_title(report), "time over the fastest rung's"], |ratio| format!("{ratio}×"))?;
    curves(&mut chart, report, &range, Row::slowdown)
}

fn chart<'a, 'b>(
    area: &'a Area<'b>,
    report: &Report,
    range: Range<f64>,
    ticks: Vec<f64>,
) -> Result<Chart<'a, 'b>, DrawingAreaErrorKind<std::io::Error>> {
    let (least, most) = report.range();
    let sizes = (least.ilog2()..=most.ilog2()).map(|power| f64::from(power).exp2()).collect();
    let sizes = (least as f64..most as f64).log_scale().with_key_points(sizes);
    let mut builder = ChartBuilder::on(area);
    builder.margin(8).margin_right(24).x_label_area_size(48).y_label_area_size(84);
    builder.build_cartesian_2d(sizes, range.log_scale().with_key_points(ticks))
}

/// Marks each crossover and its range of doubt, and draws each contestant's `value` wherever it is in `range`.
fn curves(
    chart: &mut Chart<'_, '_>,
    report: &Report,
    range: &Range<f64>,
    value: fn(&Row, Contestant) -> Option<f64>,
) -> Drawn {
    for crossing in &report.crossings {
        let [bits, low, high] = [crossing.bits, crossing.low_bits, crossing.high_bits].map(|bits| bits as f64);
        let colour = colour(report, crossing.to);
        chart.draw_series([Rectangle::new([(low, range.start), (high, range.end)], colour.mix(0.12).filled())])?;
        chart.draw_series(DashedLineSeries::new([(bits, range.start), (bits, range.end)], 5, 4, colour.into()))?;
    }
    for (contestant, line) in lines(report).into_iter().rev() {
        let points = report.sweep.rows.iter().filter_map(|row| Some((row.bits() as f64, value(row, contestant)?)));
        let points: Vec<_> = points.collect();
        let visible = points.split(|&(_, value)| value > range.end).filter(|run| run.len() > 1);
        chart.draw_series(visible.map(|run| PathElement::new(run, line)))?;
    }
    Ok(())
}
