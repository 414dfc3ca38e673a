use lcdkit_protocol::{
    Access, Busy, Contrast, DecodeError, Kilohertz, Operation, Register, hd44780, st7032, st7565,
};

#[test]
fn the_pins_select_the_instructions_that_have_no_opcode() {
    let table = [
        (
            Operation::WriteInstruction(0x38),
            Register::Instruction,
            Access::Write,
            Some(0x38),
        ),
        (
            Operation::ReadStatus,
            Register::Instruction,
            Access::Read,
            None,
        ),
        (
            Operation::WriteData(0x41),
            Register::Data,
            Access::Write,
            Some(0x41),
        ),
        (Operation::ReadData, Register::Data, Access::Read, None),
    ];
    for (operation, register, access, byte) in table {
        assert_eq!(operation.encode(), (register, access, byte));
        assert_eq!(
            Operation::decode(register, access, byte.unwrap_or(0xFF)),
            operation
        );
    }
}

#[test]
fn each_field_takes_its_range_and_refuses_the_rest() {
    macro_rules! check {
        ($($field:ty: $max:literal),*) => {$(
            for value in 0..=u8::MAX {
                let kept = <$field>::try_from(value).ok().map(u8::from);
                assert_eq!(kept, (value <= $max).then_some(value), stringify!($field));
            }
        )*};
    }
    check!(
        Contrast: 63, hd44780::DdramAddress: 127, hd44780::CgramAddress: 63,
        st7032::FrameRate: 7, st7032::FollowerGain: 7, st7032::IconAddress: 15, st7032::Icon: 79,
        st7032::ContrastHigh: 3, st7032::ContrastLow: 15,
        st7565::Column: 131, st7565::ColumnHigh: 8, st7565::ColumnLow: 15, st7565::Page: 8,
        st7565::StartLine: 63, st7565::ResistorRatio: 7
    );
}

#[test]
fn errors_name_their_cause() {
    let error = Kilohertz::new(0).unwrap_err();
    assert_eq!(
        error.to_string(),
        "oscillator frequency in kHz 0 is outside 1 to 2000"
    );
    let error = Contrast::new(200).unwrap_err();
    assert_eq!(
        (error.what(), error.value(), error.allowed()),
        ("contrast", 200, 0..=63)
    );
    assert!(DecodeError::Forbidden.to_string().contains("forbids"));
}

/// Rounded to the 0.1 µs of the datasheets' tables.
fn microseconds(busy: Busy) -> f64 {
    (f64::from(busy.total_ns()) / 100.0).round() / 10.0
}

#[test]
fn execution_times_scale_with_the_oscillator() {
    let slow = hd44780::HD44780_TIMES.at(hd44780::SLOWEST_OSCILLATOR);
    assert_eq!(slow.oscillator().get(), 190);
    assert_eq!(slow.instruction().total_ns(), 52_579); // 52 578.9, rounded up
    assert_eq!(slow.instruction().after_flag_ns(), 0);
    assert_eq!(microseconds(slow.data()), 60.5);
    assert_eq!(slow.data().after_flag_ns() / 100, 78);
    assert_eq!(microseconds(slow.clear()), 2160.0);

    let slow = hd44780::KS0066_TIMES.at(hd44780::SLOWEST_OSCILLATOR);
    assert_eq!(microseconds(slow.instruction()), 55.4);
    assert_eq!(microseconds(slow.data()), 69.0);
    assert_eq!(microseconds(slow.clear()), 2174.2);

    // The second and third columns of the ST7032's instruction table.
    let typical = st7032::TIMES.at(st7032::NOMINAL_OSCILLATOR);
    assert_eq!(
        (microseconds(typical.data()), microseconds(typical.clear())),
        (18.5, 760.0)
    );
    assert_eq!(
        microseconds(st7032::TIMES.at(Kilohertz::of::<700>()).instruction()),
        14.3
    );
    assert_eq!(
        microseconds(st7032::TIMES.at(st7032::SLOWEST_OSCILLATOR).data()),
        28.6
    );
}

#[test]
fn the_extreme_frequencies_do_not_overflow() {
    let crawling = hd44780::KS0066_TIMES.at(Kilohertz::MAX).at(Kilohertz::MIN);
    assert_eq!(crawling.clear().total_ns(), 1_530_000 * 270);
    let stated = lcdkit_protocol::ExecutionTimes::new(Kilohertz::MAX, 1, 2, 3, 3_000_000);
    let stated = stated.at(Kilohertz::MIN);
    let times = [stated.instruction(), stated.data(), stated.clear()].map(Busy::total_ns);
    assert_eq!(times, [2_000, 10_000, u32::MAX]);
}
