//! A window of the plane with axes, written as SVG.

use std::ops::Range;

use super::Svg;

pub const BLUE: &str = "#1f5fa8";
pub const RED: &str = "#c2372c";

/// The longer side of the window, and the margins around it, in pixels.
const SIDE: f64 = 480.0;
const LEFT: f64 = 64.0;
const TOP: f64 = 28.0;

pub struct Canvas {
    window: [Range<f64>; 2],
    size: [f64; 2],
    body: String,
}

/// Keeps text from becoming markup. XML has no way to write most control characters.
fn escaped(text: &str) -> String {
    let text: String = text
        .chars()
        .map(|c| if c.is_control() || ('\u{fffe}'..='\u{ffff}').contains(&c) { ' ' } else { c })
        .collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// About eight round numbers in the range, with their labels.
fn ticks(range: &Range<f64>, least_step: f64) -> Vec<(f64, String)> {
    let rough = ((range.end - range.start) / 8.0).max(least_step);
    let power = rough.log10().floor();
    let step = [1.0, 2.0, 5.0, 10.0]
        .map(|digit| digit * 10_f64.powf(power))
        .into_iter()
        .find(|&step| step >= rough)
        .unwrap_or(rough);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    let values = (0..10).map(|k| ((range.start / step).ceil() + f64::from(k)) * step + 0.0);
    let label = |value: f64| {
        if decimals > 6 || value.abs() >= 1e7 {
            format!("{value:.2e}")
        } else {
            format!("{value:.decimals$}")
        }
    };
    values
        .filter(|value| *value <= range.end + step * 1e-9)
        .map(|value| (value, label(value).replace('-', "−")))
        .collect()
}

impl Canvas {
    /// Both axes have one scale, unless that makes one side four times the other.
    pub fn new(window: [Range<f64>; 2], names: [&str; 2], least_step: f64) -> Self {
        let [width, height] = window.each_ref().map(|range| range.end - range.start);
        let is_true = width.max(height) < 4.0 * width.min(height);
        let size = [width, height]
            .map(|side| if is_true { (SIDE * side / width.max(height)).round() } else { SIDE });
        let mut canvas = Canvas { window, size, body: String::new() };
        let ([xs, ys], bottom) = (canvas.window.clone(), TOP + size[1]);
        for (axis, range) in [&xs, &ys].into_iter().enumerate() {
            for (value, label) in ticks(range, least_step) {
                let ends = if axis == 0 {
                    [[value, ys.start], [value, ys.end]]
                } else {
                    [[xs.start, value], [xs.end, value]]
                };
                canvas.path(
                    &[ends.to_vec()],
                    &format!("stroke=\"{}\"", if value == 0.0 { "#555" } else { "#e4e4e4" }),
                );
                let [x, y] = canvas.pixel(ends[0]);
                if axis == 0 {
                    canvas.text([x, y + 18.0], "middle", "#444", &label)
                } else {
                    canvas.text([x - 8.0, y + 4.0], "end", "#444", &label)
                }
            }
        }
        canvas.path(
            &[vec![
                [xs.start, ys.start],
                [xs.end, ys.start],
                [xs.end, ys.end],
                [xs.start, ys.end],
                [xs.start, ys.start],
            ]],
            "stroke=\"#999\"",
        );
        canvas.text([LEFT + size[0] / 2.0, bottom + 40.0], "middle", "#000", names[0]);
        canvas.text([LEFT, TOP - 10.0], "middle", "#000", names[1]);
        canvas
    }

    fn pixel(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [xs, ys] = &self.window;
        [
            LEFT + self.size[0] * (x - xs.start) / (xs.end - xs.start),
            TOP + self.size[1] * (ys.end - y) / (ys.end - ys.start),
        ]
    }

    fn text(&mut self, [x, y]: [f64; 2], anchor: &str, colour: &str, text: &str) {
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{colour}\">{}</text>\n",
            escaped(text)
        );
    }

    pub fn path(&mut self, lines: &[Vec<[f64; 2]>], style: &str) {
        let point =
            |&point: &[f64; 2]| self.pixel(point).map(|value| format!("{value:.1}")).join(" ");
        let data: String = lines
            .iter()
            .map(|line| format!("M{}", line.iter().map(point).collect::<Vec<_>>().join(" ")))
            .collect();
        self.body += &format!("<path d=\"{data}\" {style}/>\n");
    }

    pub fn dot(&mut self, point: [f64; 2], radius: f64, colour: &str, label: &str) {
        let [x, y] = self.pixel(point);
        self.body +=
            &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{colour}\"/>\n");
        if !label.is_empty() {
            let fits = x + 8.0 * label.chars().count() as f64 <= LEFT + self.size[0] + 16.0;
            self.text(
                [x + if fits { 7.0 } else { -7.0 }, y - 7.0],
                if fits { "start" } else { "end" },
                colour,
                label,
            );
        }
    }

    pub fn finish(self, title: &str) -> Svg {
        let (width, height) = (LEFT + self.size[0] + 28.0, TOP + self.size[1] + 52.0);
        Svg(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"sans-serif\" font-size=\"13\" fill=\"none\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
             <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>\n",
            escaped(title),
            self.body
        ))
    }
}
