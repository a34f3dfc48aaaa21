//! One page in the browser, from opening its tab to reading out what its scripts built.

use std::pin::pin;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use futures_util::stream::{FuturesUnordered, StreamExt};
use serde_json::{Value, json};
use tokio::sync::mpsc::UnboundedReceiver;
use tokio::time::{Instant, sleep, timeout_at};

use super::connection::{Connection, Message};
use super::relay::{self, Relay};
use super::settling::{Look, Settling};
use super::{Error, Page, Rendered, locked};
use crate::harmless;

const WATCH: &str = include_str!("watch.js");
const SERIALIZE: &str = include_str!("serialize.js");
const LOOK_EVERY: Duration = Duration::from_millis(100);

/// Dropping it closes the tab, with its cookies and storage.
pub(super) struct Tab {
    connection: Arc<Connection>,
    context: Value,
    /// Also the name of its main frame.
    target: Value,
    session: String,
}

impl Tab {
    pub(super) async fn open(connection: Arc<Connection>) -> Result<Self, Error> {
        let created = connection.call(None, "Target.createBrowserContext", json!({})).await?;
        let context = created["browserContextId"].clone();
        let mut tab = Self { connection, context, target: Value::Null, session: String::new() };
        tab.call_in_context("Browser.setDownloadBehavior", json!({"behavior": "deny"})).await?;
        let window = json!({"url": "about:blank", "width": 1280, "height": 1024});
        tab.target = tab.call_in_context("Target.createTarget", window).await?["targetId"].take();
        let attach = json!({"targetId": tab.target, "flatten": true});
        let attached = tab.connection.call(None, "Target.attachToTarget", attach).await?;
        attached["sessionId"].as_str().unwrap_or_default().clone_into(&mut tab.session);
        Ok(tab)
    }

    pub(super) async fn render(
        &self,
        page: &Page<'_>,
        deadline: Instant,
    ) -> Result<Rendered, Error> {
        let events = self.connection.listen(&self.session);
        let settling = Mutex::new(Settling::new(Instant::now()));
        let relay = Relay::new(page, &self.target, &settling);
        let reading = async {
            self.navigate(page).await?;
            let settled = timeout_at(deadline, self.wait_until_settled(&settling)).await;
            let has_settled = settled.ok().transpose()?.is_some();
            Ok(Rendered { html: self.serialize(page.max_bytes).await?, has_settled })
        };
        tokio::select! {
            rendered = pin!(reading) => rendered,
            error = self.answer_events(events, &relay) => Err(error),
        }
    }

    async fn navigate(&self, page: &Page<'_>) -> Result<(), Error> {
        for cookie in relay::cookies(page.client) {
            // One at a time, since the browser refuses a whole list for one that it dislikes.
            self.send("Network.setCookie", cookie);
        }
        // The tab crashes if it is sent elsewhere before it has answered these.
        self.call("Page.enable", json!({})).await?;
        self.call("Emulation.setFocusEmulationEnabled", json!({"enabled": true})).await?;
        self.call("Page.addScriptToEvaluateOnNewDocument", json!({"source": WATCH})).await?;
        self.send("Inspector.enable", json!({}));
        self.call("Fetch.enable", json!({})).await?;
        let outcome = self.call("Page.navigate", json!({"url": page.url.as_str()})).await?;
        match outcome["errorText"].as_str() {
            Some(why) => Err(Error::Refused(harmless::line(why).into_owned())),
            None => Ok(()),
        }
    }

    async fn wait_until_settled(&self, settling: &Mutex<Settling>) -> Result<(), Error> {
        loop {
            let look = self.evaluate("__whoson.look()").await?;
            let look: Option<Look> = serde_json::from_value(look).ok();
            if look.is_some_and(|look| locked(settling).is_settled(&look, Instant::now())) {
                return Ok(());
            }
            sleep(LOOK_EVERY).await;
        }
    }

    async fn serialize(&self, max_bytes: u64) -> Result<String, Error> {
        loop {
            if let Value::String(html) =
                self.evaluate(&format!("({SERIALIZE})({max_bytes})")).await?
            {
                return Ok(html);
            }
            sleep(LOOK_EVERY).await;
        }
    }

    /// Null if the script failed, as it does between two documents.
    async fn evaluate(&self, script: &str) -> Result<Value, Error> {
        let params = json!({"expression": script, "returnByValue": true});
        match self.call("Runtime.evaluate", params).await {
            Ok(mut answer) if answer["exceptionDetails"].is_null() => {
                Ok(answer.pointer_mut("/result/value").map(Value::take).unwrap_or_default())
            }
            Ok(_) | Err(Error::Refused(_)) => Ok(Value::Null),
            Err(error) => Err(error),
        }
    }

    /// Returns only when the page is lost.
    async fn answer_events(
        &self,
        mut events: UnboundedReceiver<Message>,
        relay: &Relay<'_>,
    ) -> Error {
        let mut requests = FuturesUnordered::new();
        loop {
            let event = tokio::select! {
                Some((method, params)) = requests.next() => {
                    self.send(method, params);
                    continue;
                }
                event = events.recv() => event,
            };
            let Some(event) = event else {
                return self.connection.ended();
            };
            match &*event.method {
                "Fetch.requestPaused" => requests.push(relay.answer(event.params)),
                "Page.javascriptDialogOpening" => {
                    let accept = event.params["type"] == "beforeunload";
                    self.send("Page.handleJavaScriptDialog", json!({"accept": accept}));
                }
                "Inspector.targetCrashed" | "Inspector.detached" => return Error::Crashed,
                _ => {}
            }
        }
    }

    fn send(&self, method: &str, params: Value) {
        drop(self.connection.send(Some(&self.session), method, params));
    }

    async fn call(&self, method: &str, params: Value) -> Result<Value, Error> {
        self.connection.call(Some(&self.session), method, params).await
    }

    async fn call_in_context(&self, method: &str, mut params: Value) -> Result<Value, Error> {
        params["browserContextId"] = self.context.clone();
        self.connection.call(None, method, params).await
    }
}

impl Drop for Tab {
    fn drop(&mut self) {
        let context = json!({"browserContextId": self.context});
        drop(self.connection.send(None, "Target.disposeBrowserContext", context));
    }
}
