//! The work that is measured, and the drivers that do it. The host benchmarks and the Cortex-M0
//! firmware both run this code.

#![no_std]

pub mod art;
pub mod board;
pub mod dashboard;
pub mod growth;
pub mod lines;
pub mod packing;
pub mod rows;
pub mod sides;
