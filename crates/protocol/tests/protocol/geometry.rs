use lcdkit_protocol::Geometry;

fn row_starts(columns: usize, rows: usize) -> Vec<u8> {
    let geometry = Geometry::new(columns, rows).unwrap();
    assert_eq!(geometry.size(), (columns, rows));
    for row in 0..rows {
        let address = |column| usize::from(geometry.address(column, row).unwrap().get());
        assert!((0..columns).all(|column| address(column) == address(0) + column));
    }
    (0..rows)
        .map(|row| geometry.address(0, row).unwrap().get())
        .collect()
}

#[test]
fn rows_start_where_the_glass_has_them() {
    assert_eq!(row_starts(8, 1), [0x00]);
    assert_eq!(row_starts(16, 1), [0x00]);
    for columns in [8, 16, 20, 40] {
        assert_eq!(row_starts(columns, 2), [0x00, 0x40]);
    }
    assert_eq!(row_starts(16, 4), [0x00, 0x40, 0x10, 0x50]);
    assert_eq!(row_starts(20, 4), [0x00, 0x40, 0x14, 0x54]);
}

#[test]
fn a_split_row_goes_on_in_the_second_line() {
    let linear = Geometry::new(16, 1).unwrap();
    let split = linear.split().unwrap();
    let addresses = (0..16).map(|column| split.address(column, 0).unwrap().get());
    assert!(addresses.eq((0x00..=0x07).chain(0x40..=0x47)));
    assert!(split.needs_two_lines() && !linear.needs_two_lines());
    assert_eq!(Geometry::new(16, 2).unwrap().split(), None);
    assert_eq!(Geometry::new(15, 1).unwrap().split(), None);
}

#[test]
fn a_row_owns_its_share_of_the_ram() {
    let lengths = |geometry: Geometry| (geometry.row_length(), geometry.ring_length());
    assert_eq!(lengths(Geometry::new(16, 1).unwrap()), (80, 80));
    assert_eq!(
        lengths(Geometry::new(16, 1).unwrap().split().unwrap()),
        (16, 40)
    );
    assert_eq!(lengths(Geometry::new(16, 2).unwrap()), (40, 40));
    assert_eq!(lengths(Geometry::new(16, 4).unwrap()), (16, 40));
}

#[test]
fn what_one_chip_cannot_drive_is_refused() {
    for (columns, rows) in [(80, 1), (40, 2), (20, 3), (20, 4)] {
        assert!(Geometry::new(columns, rows).is_ok());
        assert_eq!(
            Geometry::new(columns + 1, rows).unwrap_err().what(),
            "number of columns"
        );
    }
    for (columns, rows) in [(0, 2), (16, 0), (16, 5)] {
        assert!(Geometry::new(columns, rows).is_err());
    }
    let geometry = Geometry::new(16, 2).unwrap();
    assert_eq!(
        geometry.address(40, 0).unwrap_err().to_string(),
        "column 40 is outside 0 to 39"
    );
    assert_eq!(
        geometry.address(0, 2).unwrap_err().to_string(),
        "row 2 is outside 0 to 1"
    );
}

#[test]
fn the_spare_cells_and_the_glass_make_up_the_ram() {
    let split = Geometry::new(16, 1).unwrap().split().unwrap();
    let plain = [(16, 1), (16, 2), (40, 2), (12, 3), (16, 4), (20, 4)];
    let plain = plain.map(|(columns, rows)| (Geometry::new(columns, rows).unwrap(), columns, rows));
    for (geometry, columns, rows) in plain.into_iter().chain([(split, 16, 1)]) {
        let cells =
            (0..columns * rows).map(|cell| geometry.address(cell % columns, cell / columns));
        let mut all: Vec<u8> = cells.map(|address| address.unwrap().get()).collect();
        for (start, count) in geometry.spare() {
            all.extend(start.get()..start.get() + count);
        }
        all.sort_unstable();
        let second = if geometry.needs_two_lines() {
            0x40..=0x67
        } else {
            0x28..=0x4F
        };
        assert!(
            all.into_iter().eq((0x00..=0x27).chain(second)),
            "{geometry:?}"
        );
    }
}
