//! The DM-COG1602-712 through its controller alone, with no `Screen` and so no buffer: contrast,
//! double height, and sleep.
//!
//! `cargo run -p lcdkit --example dm_cog1602`

use std::error::Error;

use lcdkit::{Contrast, I2cTransport, St7032, panel};
use lcdkit_sim::Module;

fn main() -> Result<(), Box<dyn Error>> {
    let module = Module::dm_cog1602();
    // On 5 V, use `panel::DM_COG1602_5V`, which leaves the booster off.
    let mut lcd = St7032::new(
        I2cTransport::new(module.i2c()),
        module.delay(),
        panel::DM_COG1602,
    );

    // `of` checks a constant as it compiles, and `new` checks a value at run time.
    lcd.set_contrast(Contrast::of::<6>())?;
    lcd.write_str("Two rows")?;
    lcd.set_cursor(4, 1)?;
    lcd.write_str("of sixteen")?;
    println!("{}", module.terminal());
    assert_eq!(module.text(), ["Two rows        ", "    of sixteen  "]);

    lcd.clear()?;
    lcd.set_double_height(true)?;
    lcd.write_str("One tall row")?;
    println!("{}", module.terminal().with_dots(true));
    assert_eq!(module.text(), ["One tall row    "; 2]);

    let awake = module.pixels();
    lcd.sleep()?;
    assert!(!module.display_on());
    lcd.wake()?;
    assert_eq!(module.pixels(), awake);
    assert_eq!(module.violations(), []);
    Ok(())
}
