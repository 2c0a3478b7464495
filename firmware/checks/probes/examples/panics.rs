//! Must fail to link, which shows that the frame catches a path to a panic.
#![no_std]
#![no_main]

probes::probe!(|input| input.as_bytes()[7]);
