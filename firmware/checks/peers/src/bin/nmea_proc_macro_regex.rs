//! The pattern of `nmea` on proc-macro-regex, as a table.
#![no_std]
#![no_main]

proc_macro_regex::regex!(is_sentence br"^\$GP[A-Z]{3},[0-9A-Z.,-]*\*[0-9A-F]{2}$");

probes::probe!(|input| is_sentence(input.as_bytes()), on_panic = probes::exit(101));
