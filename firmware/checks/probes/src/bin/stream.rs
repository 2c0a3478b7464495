//! A stream of bytes.
#![no_std]
#![no_main]

probes::probe!(|input| probes::stream_end(rexa::regex_stream!(br"\r\n(?:OK|ERROR)\r\n"), input));
