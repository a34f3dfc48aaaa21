//! A letter as it stands on the page, and the geometry that puts it there.

use std::rc::Rc;

/// Positions are in points, turned so that the text runs to the right and `y` grows downwards.
#[derive(Clone, Debug)]
pub(super) struct Glyph {
    pub text: Rc<str>,
    pub left: f32,
    pub right: f32,
    pub baseline: f32,
    pub size: f32,
    /// The direction of writing, in degrees.
    pub angle: f32,
    pub is_bold: bool,
}

impl Glyph {
    pub(super) fn is_space(&self) -> bool {
        &*self.text == " "
    }

    pub(super) fn shares_line_with(&self, other: &Self) -> bool {
        (self.angle - other.angle).abs() < 1.0
            && (self.baseline - other.baseline).abs()
                < 0.5 * self.size.max(other.size).min(2.0 * self.size.min(other.size))
    }
}

/// An affine map, written as PDF writes it.
#[derive(Clone, Copy)]
pub(super) struct Matrix(pub [f32; 6]);

impl Default for Matrix {
    fn default() -> Self {
        Self::shift(0.0, 0.0)
    }
}

impl Matrix {
    pub(super) fn shift(x: f32, y: f32) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    /// This map followed by `outer`.
    pub(super) fn then(self, outer: Self) -> Self {
        let [across, up, origin] = [0, 2, 4].map(|at| outer.stretch(self.0[at], self.0[at + 1]));
        Self([across.0, across.1, up.0, up.1, origin.0 + outer.0[4], origin.1 + outer.0[5]])
    }

    /// Maps a distance, which has no origin.
    pub(super) fn stretch(self, x: f32, y: f32) -> (f32, f32) {
        (x * self.0[0] + y * self.0[2], x * self.0[1] + y * self.0[3])
    }
}

/// The line along which one string is shown.
pub(super) struct Track {
    pub start: f32,
    /// Points for each unit of text space along the line.
    pub scale: f32,
    pub baseline: f32,
    /// Points for each unit of text space across it.
    pub height: f32,
    pub angle: f32,
}

impl Track {
    /// `matrix` maps text space to the page.
    pub(super) fn new(matrix: Matrix, is_vertical: bool) -> Self {
        /// Recognised text follows the tilt of its scan.
        const MAX_TILT: f32 = 10.0;
        let (mut along, mut across) = (matrix.stretch(1.0, 0.0), matrix.stretch(0.0, -1.0));
        if is_vertical {
            (along, across) = (across, along);
        }
        let exact = along.1.atan2(along.0).to_degrees();
        let square = (exact / 90.0).round() * 90.0;
        let angle = if (exact - square).abs() < MAX_TILT { square } else { exact.round() };
        let (sin, cos) = angle.to_radians().sin_cos();
        let [.., x, y] = matrix.0;
        Self {
            start: x * cos + y * sin,
            scale: along.0 * cos + along.1 * sin,
            baseline: x * sin - y * cos,
            height: (across.0 * sin - across.1 * cos).abs(),
            angle: angle.rem_euclid(360.0),
        }
    }
}
