//! Random calls on the ST7565R, against a plain model of what a user expects.

use lcdkit_controller::Mirror;
use lcdkit_controller::st7565::{Bias, BoosterRatio, Indicator, Power};
use lcdkit_sim::{GraphicRegisters, Memory};
use proptest::prelude::*;
use proptest::sample::select;

use crate::graphic_rigs::{Call, RIGS, Rig, sampler};

struct Model {
    size: (usize, usize),
    pages: Vec<Vec<u8>>,
    icons: [bool; 132],
    upright: GraphicRegisters,
    /// What the chip should hold while it is awake, but for its addresses.
    registers: GraphicRegisters,
    asleep: bool,
    /// Whether the chip has been powered down, and is to start again.
    down: bool,
}

impl Model {
    fn after_init(rig: &Rig) -> Self {
        let (size, registers) = (
            rig.module.spec().size(),
            rig.module.registers().graphic().unwrap(),
        );
        let pages = vec![vec![0; size.0]; 8];
        Self {
            size,
            pages,
            icons: [false; 132],
            upright: registers,
            registers,
            asleep: false,
            down: false,
        }
    }

    fn blank(&mut self) {
        self.pages.iter_mut().for_each(|page| page.fill(0));
    }

    /// Whether the call is one to accept.
    fn apply(&mut self, call: &Call) -> bool {
        let registers = &mut self.registers;
        match *call {
            Call::Init => {
                (registers.display_on, self.asleep) = (true, false);
                self.blank();
            }
            Call::Refresh => {}
            Call::PowerDown => {
                self.asleep = false;
                self.blank();
            }
            Call::Clear => self.blank(),
            Call::Write(column, page, ref bytes) => {
                if page >= 8 || column + bytes.len().max(1) > self.size.0 {
                    return false;
                }
                self.pages[page][column..][..bytes.len()].copy_from_slice(bytes);
            }
            Call::Contrast(64..) => return false,
            Call::Contrast(level) => registers.contrast = level,
            Call::Inverse(on) => registers.inverse = on,
            Call::StartLine(line) => registers.start_line = line,
            Call::Mirror(mirror) => {
                let both = mirror == Mirror::Both;
                registers.segments_reversed =
                    self.upright.segments_reversed != (both || mirror == Mirror::Horizontal);
                registers.commons_reversed =
                    self.upright.commons_reversed != (both || mirror == Mirror::Vertical);
            }
            Call::Visible(on) => registers.display_on = on,
            Call::AllPoints(on) => registers.all_points_on = on,
            Call::Sleep => self.asleep = true,
            Call::Wake => self.asleep = false,
            Call::Indicator(mode) => registers.indicator = mode as u8,
            Call::Icon(segment, on) => self.icons[usize::from(segment)] = on,
            Call::Bias(bias) => registers.high_bias = bias == Bias::High,
            Call::Ratio(step) => registers.resistor_ratio = step,
            Call::Booster(ratio) => registers.booster_ratio = ratio as u8,
            Call::Power(Power {
                booster,
                regulator,
                follower,
            }) => {
                (
                    registers.booster_on,
                    registers.regulator_on,
                    registers.follower_on,
                ) = (booster, regulator, follower);
            }
        }
        self.down = matches!(call, Call::PowerDown);
        true
    }

    fn is_dark(&self, mut x: usize, mut y: usize) -> bool {
        let (registers, (width, height)) = (&self.registers, self.size);
        if registers.segments_reversed != self.upright.segments_reversed {
            x = width - 1 - x;
        }
        if registers.commons_reversed != self.upright.commons_reversed {
            y = height - 1 - y;
        }
        let line = (y + usize::from(registers.start_line)) % 64;
        registers.all_points_on
            || (self.pages[line / 8][x] >> (line % 8) & 1 == 1) != registers.inverse
    }

    fn check(&self, rig: &Rig) {
        let (module, name) = (&rig.module, &rig.name);
        assert_eq!(module.violations(), [], "{name}");
        let found = module.registers().graphic().unwrap();
        if self.down {
            assert!(
                !found.display_on && (found.all_points_on || !found.booster_on),
                "{name}"
            );
            return;
        }
        let mut expected = self.registers;
        (expected.page, expected.column) = (found.page, found.column);
        expected.all_points_on &= expected.display_on;
        if self.asleep {
            (
                expected.display_on,
                expected.all_points_on,
                expected.indicator,
            ) = (false, true, 0);
            expected.sleep = name.contains("v2.0");
        }
        assert_eq!(found, expected, "{name}");

        let ram = module.ram(Memory::Icons);
        let column = |segment| {
            if found.segments_reversed {
                131 - segment
            } else {
                segment
            }
        };
        assert!(
            (0..132)
                .map(|segment| ram[column(segment)] & 1 == 1)
                .eq(self.icons),
            "{name}"
        );
        if found.display_on && found.booster_on && found.regulator_on && found.follower_on {
            let pixels = module.pixels();
            for (x, y) in (0..self.size.0).flat_map(|x| (0..self.size.1).map(move |y| (x, y))) {
                assert!(
                    pixels.is_dark(x, y) == self.is_dark(x, y),
                    "({x}, {y}) on {name}"
                );
            }
        }
    }
}

fn calls() -> impl Strategy<Value = Call> {
    let bytes = prop::collection::vec(any::<u8>(), 0..40);
    let power = prop::array::uniform3(prop::bool::weighted(0.9));
    prop_oneof![
        2 => select(vec![Call::Init, Call::Refresh, Call::PowerDown, Call::Clear, Call::Sleep, Call::Wake, Call::Wake]),
        5 => (0..134usize, 0..9usize, bytes).prop_map(|(column, page, bytes)| Call::Write(column, page, bytes)),
        1 => (10..70u8).prop_map(Call::Contrast),
        1 => any::<bool>().prop_map(Call::Inverse),
        1 => (0..64u8).prop_map(Call::StartLine),
        1 => select(&[Mirror::None, Mirror::Horizontal, Mirror::Vertical, Mirror::Both][..]).prop_map(Call::Mirror),
        1 => prop::bool::weighted(0.7).prop_map(Call::Visible),
        1 => prop::bool::weighted(0.3).prop_map(Call::AllPoints),
        1 => select(&[Indicator::Off, Indicator::BlinkSlowly, Indicator::On][..]).prop_map(Call::Indicator),
        1 => (0..132u8, any::<bool>()).prop_map(|(segment, on)| Call::Icon(segment, on)),
        1 => (9..11u8, any::<bool>()).prop_map(|(segment, on)| Call::Icon(segment, on)),
        1 => select(&[Bias::Low, Bias::High][..]).prop_map(Call::Bias),
        1 => (1..8u8).prop_map(Call::Ratio),
        1 => select(&[BoosterRatio::UpToFour, BoosterRatio::Six][..]).prop_map(Call::Booster),
        1 => power.prop_map(|[booster, regulator, follower]| Call::Power(Power { booster, regulator, follower })),
    ]
}

fn play(rig: &mut Rig, model: &mut Model, call: &Call) {
    assert_eq!(
        rig.call(call).is_ok(),
        model.apply(call),
        "{call:?} on {}",
        rig.name
    );
    // Mirroring moves the picture in RAM, so it is drawn again, as the documentation asks.
    if let Call::Mirror(_) = call {
        rig.run(&[Call::Clear]);
        for (page, bytes) in model.pages.iter().enumerate() {
            rig.run(&[Call::Write(0, page, bytes.clone())]);
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(8))]

    #[test]
    fn random_calls_do_what_a_plain_model_does(calls in prop::collection::vec(calls(), 20..40)) {
        for make in RIGS {
            let mut rig = make();
            rig.run(&[Call::Init]);
            let mut model = Model::after_init(&rig);
            // Only the older chips have the indicator.
            let has_indicator = !rig.name.contains("v2.0");
            for call in calls.iter().filter(|call| has_indicator || !matches!(call, Call::Indicator(_))) {
                play(&mut rig, &mut model, call);
                model.check(&rig);
            }
        }
    }
}

#[test]
fn every_ordered_pair_of_calls_keeps_the_rules() {
    for make in &RIGS[..4] {
        let mut rig = make();
        rig.run(&[Call::Init]);
        let mut model = Model::after_init(&rig);
        let calls = sampler();
        for (first, second) in calls.iter().flat_map(|a| calls.iter().map(move |b| (a, b))) {
            play(&mut rig, &mut model, first);
            play(&mut rig, &mut model, second);
        }
        model.check(&rig);
    }
}
