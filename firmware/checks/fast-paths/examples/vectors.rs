//! Prints the vectors that the planner is told of, and the level that the runtime uses. It is quick to
//! build for one set of target features after another. rexa has no `std` here, though this program does.

use rexa::__private::{Level, PLANNED_VECTORS};

fn main() {
    println!("{PLANNED_VECTORS} {:?}", Level::current());
}
