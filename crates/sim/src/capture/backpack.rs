//! Finding a PCF8574 backpack among the devices on an I2C bus.
//!
//! Every driver ends a nibble by writing the same byte again with only E lowered. Sensors and other
//! expanders seldom do that, and the common pin maps each have E on a different pin.

use std::cmp::Reverse;

use crate::signal::line;
use crate::{BackpackPins, Level, Signal};

/// The strobes after which the rest of a long capture is not searched.
const CONVINCING: u32 = 500;

#[derive(Debug)]
struct Candidate {
    address: u8,
    pins: BackpackPins,
    port: Option<u8>,
    /// How many changes of the port were E falling alone, and how many were anything else.
    strobes: u32,
    others: u32,
}

impl Candidate {
    fn write(&mut self, port: u8) {
        let Some(before) = self.port.replace(port).filter(|&before| before != port) else {
            return;
        };
        let (was, is) = (self.pins.lines(before), self.pins.lines(port));
        let count = if was & line::E != 0 && is == was ^ line::E {
            &mut self.strobes
        } else {
            &mut self.others
        };
        *count = count.saturating_add(1);
    }

    /// A nibble takes two to four changes, or eight from a driver that sets one pin at a time.
    fn is_plausible(&self) -> bool {
        self.strobes >= 2 && self.others / 8 <= self.strobes
    }
}

#[derive(Debug)]
pub(super) struct Search {
    candidates: Vec<Candidate>,
    scl: bool,
    sda: bool,
    /// The bits of the present byte after a leading 1, or 0 outside a write.
    shifter: u16,
    address: Option<u8>,
}

impl Search {
    pub fn new(address: Option<u8>, pins: Option<BackpackPins>) -> Self {
        // The PCF8574's addresses, and the PCF8574A's.
        let addresses: Vec<u8> = address.map_or_else(
            || (0x20..=0x27).chain(0x38..=0x3F).collect(),
            |one| vec![one],
        );
        let maps = pins.map_or(
            vec![
                BackpackPins::YWROBOT,
                BackpackPins::MJKDZ,
                BackpackPins::LCDXIO,
            ],
            |one| vec![one],
        );
        let candidate = |address, pins| Candidate {
            address,
            pins,
            port: None,
            strobes: 0,
            others: 0,
        };
        let candidates = maps.iter().flat_map(|&pins| {
            addresses
                .iter()
                .map(move |&address| candidate(address, pins))
        });
        Self {
            candidates: candidates.collect(),
            scl: false,
            sda: false,
            shifter: 0,
            address: None,
        }
    }

    /// Takes one sample's changes, and says whether enough has been seen.
    pub fn is_settled_by(&mut self, changes: &[(Signal, Level)]) -> bool {
        let (scl_was, sda_was) = (self.scl, self.sda);
        for &(signal, level) in changes {
            match signal {
                Signal::Scl => self.scl = level != Level::Low,
                Signal::Sda => self.sda = level != Level::Low,
                _ => {}
            }
        }
        if scl_was && self.scl && sda_was != self.sda {
            // START or STOP.
            (self.shifter, self.address) = (u16::from(!self.sda), None);
        } else if self.scl && !scl_was && self.shifter != 0 {
            self.shifter = self.shifter << 1 | u16::from(self.sda);
            if self.shifter >> 9 == 1 {
                return self.take_byte((self.shifter >> 1) as u8, !self.sda);
            }
        }
        false
    }

    fn take_byte(&mut self, byte: u8, acknowledged: bool) -> bool {
        let is_read = self.address.is_none() && byte & 1 == 1;
        self.shifter = u16::from(acknowledged && !is_read);
        let Some(address) = self.address else {
            self.address = Some(byte >> 1);
            return false;
        };
        let mut settled = false;
        for candidate in self
            .candidates
            .iter_mut()
            .filter(|candidate| candidate.address == address)
        {
            candidate.write(byte);
            settled |= candidate.strobes >= CONVINCING && candidate.is_plausible();
        }
        settled
    }

    pub fn best(&self) -> Option<(u8, BackpackPins)> {
        let plausible = self
            .candidates
            .iter()
            .filter(|candidate| candidate.is_plausible());
        plausible
            .min_by_key(|candidate| Reverse(candidate.strobes))
            .map(|best| (best.address, best.pins))
    }
}
