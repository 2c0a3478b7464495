//! A stream whose dense table is a little larger than its packed rows.
#![no_std]
#![no_main]

probes::probe!(|input| probes::stream_end(
    rexa::regex_stream!(br"\r\nSEND (?:OK|FAIL)\r\n"),
    input
));
