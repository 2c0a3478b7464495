//! A stream of characters.
#![no_std]
#![no_main]

probes::probe!(|input| probes::stream_end(rexa::regex_stream!(r"\b\w{5}\b"), input));
