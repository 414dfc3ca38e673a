//! An application on a simulated module, with its types hidden.

use lcdkit_sim::Module;

use crate::scripts::Step;

#[derive(Clone, Copy, Debug)]
pub enum Call {
    /// This step of the rig's script.
    Step(usize),
    Flush,
    Refresh,
    /// The controller's calls that the script leaves out.
    Tour,
}

/// Runs a call. An async one is polled as often as the counter allows, and then dropped.
pub type Driver = Box<dyn FnMut(Call, &mut u64) -> Result<(), String>>;

pub const DROPPED: &str = "the future was dropped";

pub struct Rig {
    pub name: String,
    pub module: Module,
    pub wires: Wires,
    pub is_async: bool,
    pub script: &'static [Step],
    pub driver: Driver,
    /// How many more times a future may be pending before it is dropped.
    pub patience: u64,
}

pub type Maker = fn() -> Rig;

/// What lies between the host and the chip, which decides the faults that can arise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wires {
    FourBit,
    /// Four lines that read, with the busy flag polled.
    Polled,
    EightBit,
    Backpack,
    I2c,
    Spi,
}

impl Rig {
    pub fn call(&mut self, call: Call) -> Result<(), String> {
        (self.driver)(call, &mut self.patience)
    }
}
