//! The site's accent colour, for mail. It is the one that `GWAR_CUSTOM_CSS` gives the pages.

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Accent([u8; 3]);

impl Accent {
    /// That of `static/app.css`.
    const BUILT_IN: Self = Self([0xff, 0xb1, 0x3d]);

    /// The first `--accent` that is written in hex or as `rgb()`. Mail programs know little else.
    pub(super) fn of(css: &str) -> Self {
        let uncommented = format!("*/{css}");
        let code: String = uncommented.split("/*").filter_map(|part| Some(part.split_once("*/")?.1)).collect();
        let declarations = code.split([';', '{', '}']).filter_map(|declaration| declaration.split_once(':'));
        let mut values = declarations.filter(|(name, _)| name.trim() == "--accent");
        values.find_map(|(_, value)| Self::parse(value.split('!').next()?.trim())).unwrap_or(Self::BUILT_IN)
    }

    fn parse(value: &str) -> Option<Self> {
        let channels = match value.strip_prefix('#') {
            Some(short) if short.len() <= 4 => {
                hex::decode(short.chars().flat_map(|c| [c, c]).collect::<String>()).ok()?
            }
            Some(long) => hex::decode(long).ok()?,
            None => {
                let numbers =
                    value.strip_prefix("rgb")?.split(['a', '(', ')', ',', ' ', '/']).filter(|part| !part.is_empty());
                numbers.take(3).map(|number| number.parse().ok()).collect::<Option<_>>()?
            }
        };
        channels.first_chunk().copied().map(Self)
    }

    pub(crate) fn hex(self) -> String {
        format!("#{}", hex::encode(self.0))
    }

    /// Black or white, whichever stands out more on it, by WCAG's relative luminance.
    pub(crate) fn ink(self) -> &'static str {
        let [red, green, blue] = self.0.map(|channel| ((f32::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4));
        if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 { "#000000" } else { "#ffffff" }
    }
}

#[cfg(test)]
mod tests {
    use super::Accent;

    #[test]
    fn the_accent_is_read_as_people_write_it_and_its_ink_stands_out() {
        for (css, hex, ink) in [
            (include_str!("../../../static/app.css"), "#ffb13d", "#000000"),
            ("", "#ffb13d", "#000000"),
            (":root{--on-accent:#fff;--accent:#1D4ED8}", "#1d4ed8", "#ffffff"),
            ("/* --accent: #000; */ :root {\r\n  --accent : #0f8 !important;\r\n}", "#00ff88", "#000000"),
            (":root { --accent-text: #111; --accent: rgb(120, 20 30 / 50%) }", "#78141e", "#ffffff"),
            (":root { --accent: oklch(70% 0.1 200); --accent: #é\"><b> }", "#ffb13d", "#000000"),
        ] {
            assert_eq!((Accent::of(css).hex().as_str(), Accent::of(css).ink()), (hex, ink), "{css}");
        }
    }
}
