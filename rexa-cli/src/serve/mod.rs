//! `rexa serve`: the visualiser's files and its two queries, over HTTP on loopback.

mod queries;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::{
    Method, Request, StatusCode,
    body::{Body, Bytes, Incoming},
    header::{self, HeaderValue},
    server::conn::http1,
    service::service_fn,
};
use hyper_util::rt::{TokioIo, TokioTimer};
use queries::Query;
use rexa_compiler::Error;
use serde_json::{Value, json};
use std::{convert::Infallible, net::Ipv4Addr, time::Duration};
use tokio::{net::TcpListener, sync::Semaphore};

type Response = hyper::Response<Full<Bytes>>;

/// For a request's head, and for its body.
const LARGEST_REQUEST: usize = 64 * 1024;
const PATIENCE: Duration = Duration::from_secs(30);
/// Queries wait here, where one that the page has given up on is dropped before it costs anything.
static WORKERS: Semaphore = Semaphore::const_new(2);

const SCRIPT: &str = "text/javascript; charset=utf-8";
const FILES: &[(&str, &str, &str)] = &[
    ("/", "text/html; charset=utf-8", include_str!("../../web/index.html")),
    ("/icon.svg", "image/svg+xml", include_str!("../../web/icon.svg")),
    ("/style.css", "text/css; charset=utf-8", include_str!("../../web/style.css")),
    ("/api.js", SCRIPT, include_str!("../../web/api.js")),
    ("/build.js", SCRIPT, include_str!("../../web/build.js")),
    ("/dom.js", SCRIPT, include_str!("../../web/dom.js")),
    ("/main.js", SCRIPT, include_str!("../../web/main.js")),
    ("/player.js", SCRIPT, include_str!("../../web/player.js")),
    ("/stage.js", SCRIPT, include_str!("../../web/stage.js")),
    ("/viewport.js", SCRIPT, include_str!("../../web/viewport.js")),
];
const POLICY: &str =
    "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub fn serve(port: u16) -> Result<Infallible, Error> {
    let failed = |error| {
        Error::new(format!("cannot listen on port {port}: {error}"))
            .help("name another with `--port N`, or any that is free with `--port 0`")
    };
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    runtime.enable_all().thread_stack_size(crate::STACK_BYTES);
    runtime.build().map_err(failed)?.block_on(async {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await.map_err(failed)?;
        let address = listener.local_addr().map_err(failed)?;
        crate::print(&format!("The visualiser is at http://{address}/ until Ctrl-C.\n"))?;
        loop {
            let Ok((stream, _)) = listener.accept().await else {
                // Most likely there are no file descriptors left, until some connection ends.
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            };
            let service = service_fn(async |request| Ok::<_, Infallible>(respond(request).await));
            let mut http = http1::Builder::new();
            http.timer(TokioTimer::new())
                .header_read_timeout(PATIENCE)
                .max_buf_size(LARGEST_REQUEST);
            tokio::spawn(http.serve_connection(TokioIo::new(stream), service));
        }
    })
}

async fn respond(request: Request<Incoming>) -> Response {
    // Another site can point its own name at loopback, but cannot make a browser send ours.
    if !header_text(&request, header::HOST).is_some_and(is_loopback) {
        return refusal(
            StatusCode::FORBIDDEN,
            "the visualiser answers only to 127.0.0.1 and localhost",
        );
    }
    let path = request.uri().path();
    let file = FILES.iter().find(|file| file.0 == path);
    let answer = match path {
        "/api/pattern" => Some(queries::pattern as fn(&Query) -> _),
        "/api/trace" => Some(queries::trace as _),
        _ => None,
    };
    match (request.method(), file, answer) {
        (&Method::GET | &Method::HEAD, Some(&(_, kind, text)), _) => {
            response(StatusCode::OK, kind, text)
        }
        (&Method::POST, _, Some(answer)) => query(request, answer).await,
        (_, None, None) => refusal(StatusCode::NOT_FOUND, "there is nothing at this path"),
        _ => refusal(StatusCode::METHOD_NOT_ALLOWED, "files take GET, and queries take POST"),
    }
}

fn header_text(request: &Request<Incoming>, name: header::HeaderName) -> Option<&str> {
    request.headers().get(name)?.to_str().ok()
}

/// With any port, since a tunnel may change it.
fn is_loopback(host: &str) -> bool {
    let with_port = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let name = with_port.map_or(host, |(name, _)| name);
    ["127.0.0.1", "localhost", "[::1]"].iter().any(|ours| ours.eq_ignore_ascii_case(name))
}

async fn query(request: Request<Incoming>, answer: fn(&Query) -> Result<Value, Error>) -> Response {
    let too_large = || {
        let message =
            format!("the request passes the visualiser's limit of {LARGEST_REQUEST} bytes");
        refusal(StatusCode::PAYLOAD_TOO_LARGE, &message)
    };
    if request.body().size_hint().lower() > LARGEST_REQUEST as u64 {
        return too_large();
    }
    // A browser sends this type from another site only with leave, which is never given.
    if !header_text(&request, header::CONTENT_TYPE)
        .is_some_and(|kind| kind.starts_with("application/json"))
    {
        return refusal(StatusCode::UNSUPPORTED_MEDIA_TYPE, "a query is application/json");
    }
    let body = Limited::new(request.into_body(), LARGEST_REQUEST).collect();
    let query: Query = match tokio::time::timeout(PATIENCE, body).await {
        Ok(Ok(body)) => match serde_json::from_slice(&body.to_bytes()) {
            Ok(query) => query,
            Err(error) => return refusal(StatusCode::BAD_REQUEST, &format!("bad query: {error}")),
        },
        Ok(Err(error)) if error.is::<LengthLimitError>() => return too_large(),
        Ok(Err(_)) | Err(_) => {
            return refusal(StatusCode::BAD_REQUEST, "the request was cut short");
        }
    };
    let permit = WORKERS.acquire().await;
    let work = move || {
        let _busy = permit;
        answer(&query).unwrap_or_else(|error| json!({ "error": error.to_string() }))
    };
    match tokio::task::spawn_blocking(work).await {
        Ok(value) => response(StatusCode::OK, "application/json", value.to_string()),
        Err(_) => refusal(StatusCode::INTERNAL_SERVER_ERROR, "this is a bug in rexa"),
    }
}

fn refusal(status: StatusCode, message: &str) -> Response {
    response(status, "application/json", json!({ "error": message }).to_string())
}

fn response(status: StatusCode, kind: &'static str, body: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(body.into()));
    *response.status_mut() = status;
    let headers = [
        (header::CONTENT_TYPE, kind),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-cache"),
    ];
    response
        .headers_mut()
        .extend(headers.map(|(name, text)| (name, HeaderValue::from_static(text))));
    response
}
