//! The one table of actions. Routing, the footer, help and the settings all read it.

/// Who carries an action out, and the heading that help lists it under.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    /// Whichever pane or overlay has the focus, as also for `Moving`.
    General,
    Moving,
    Names,
    Page,
    Response,
    /// The root, since these change which page is open, or how.
    Browsing,
}

pub(crate) struct Binding {
    pub action: Action,
    pub group: Group,
    /// As written in the settings.
    pub name: &'static str,
    pub keys: &'static [&'static str],
    /// Whether a default key gives way to the settings. That of an action added after the first
    /// release must, since a user may have bound it before.
    pub yields: bool,
    /// For the footer.
    pub hint: &'static str,
    pub help: &'static str,
}

/// Defines [`Action`] and [`BINDINGS`] together, so that no action can lack a row.
macro_rules! bindings {
    ($($group:ident { $(
        $action:ident $name:literal [$($key:literal),+] $($yields:ident)? $hint:literal $help:literal;
    )+ })+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Action { $($($action),+),+ }

        pub(crate) const BINDINGS: &[Binding] = &[$($(Binding {
            action: Action::$action,
            group: Group::$group,
            name: $name,
            keys: &[$($key),+],
            yields: !stringify!($($yields)?).is_empty(),
            hint: $hint,
            help: $help,
        }),+),+];
    };
}

bindings! {
    General {
        EditAddress "address" ["o", "ctrl-l"] "open" "edit the address, or paste a curl command";
        Filter "filter" ["/"] "filter" "filter or search the focused pane";
        Copy "copy" ["y"] "copy" "copy the selected or marked rows, or the link";
        CopyAll "copy-all" ["Y"] "copy all" "copy every row shown, or the page's text";
        Mark "mark" ["space"] "mark" "mark a row";
        ClearMarks "clear-marks" ["M"] "unmark" "clear the marks";
        Open "open" ["enter"] "follow" "follow the link, or go to the person";
        Close "close" ["esc"] "close" "close what is open, else stop loading";
        Zoom "zoom" ["z"] "zoom" "give the focused pane the whole screen";
        Help "help" ["?", "f1"] "help" "show this help";
        Suspend "suspend" ["ctrl-z"] "suspend" "suspend to the shell";
        Quit "quit" ["q", "ctrl-c"] "quit" "quit";
    }
    Moving {
        NextPane "next-pane" ["tab"] "pane" "next pane";
        PreviousPane "previous-pane" ["shift-tab"] "pane" "previous pane";
        Down "down" ["j", "down"] "down" "down";
        Up "up" ["k", "up"] "up" "up";
        PageDown "page-down" ["pgdn", "ctrl-f"] "more" "a screen down";
        PageUp "page-up" ["pgup", "ctrl-b"] "back" "a screen up";
        Top "top" ["g", "home"] "top" "to the top";
        Bottom "bottom" ["G", "end"] "bottom" "to the bottom";
        Next "next" ["n"] "next" "next mention or match";
        Previous "previous" ["N"] "previous" "previous mention or match";
    }
    Names {
        Save "save" ["w"] "save" "save to a file: lines, CSV, TSV, XLSX or JSON";
        CopyTable "copy-table" ["T"] yields "copy table" "copy the rows with their roles, for a spreadsheet";
        Sort "sort" ["s"] "sort" "sort by page order, count, name, pages or surname";
        Scope "scope" ["a"] "all pages" "list this page, or all pages of this run";
        Doubtful "doubtful" ["d"] "doubtful" "show or hide doubtful candidates";
        Add "add" ["+"] yields "add" "add a person who was missed";
        Correct "edit-person" ["E"] yields "edit" "edit the name, role or affiliation";
        Merge "merge" ["m"] yields "merge" "merge the marked rows into one person";
        Dismiss "dismiss" ["x", "delete"] "dismiss" "dismiss a wrong row for good";
        Undo "undo" ["u"] "undo" "undo the last correction or dismissal";
        Dismissed "dismissed" ["U"] "corrections" "list the corrections and dismissed names";
        Pattern "pattern" ["p"] "pattern" "list the matches of a pattern instead";
    }
    Page {
        Article "article" ["A"] yields "article" "show only the main content, or the whole page";
        NextLink "next-link" ["right", "]"] "link" "next link";
        PreviousLink "previous-link" ["left", "["] "link" "previous link";
        Links "links" ["l"] "links" "list all links";
        Form "form" ["f"] yields "form" "fill in a form of the page";
        Source "source" ["v"] "source" "switch between the text and the source";
    }
    Response {
        Inspect "inspect" ["i"] "inspect" "inspect hops, timing and certificate";
        EditRequest "edit-request" ["e"] "edit" "edit the request";
        CopyCurl "copy-curl" ["c"] "curl" "copy the request as a curl command";
        SavedRequests "saved-requests" ["R"] "saved" "list the saved requests";
        Cookies "cookies" ["C"] "cookies" "list the cookies";
        Reveal "reveal" ["*"] "secrets" "show or mask secrets";
    }
    Browsing {
        Back "back" ["H", "alt-left"] "back" "back";
        Forward "forward" ["L", "alt-right"] "forward" "forward";
        Reload "reload" ["r"] "reload" "reload; in the editor, send";
        Render "render" ["J"] yields "run scripts" "load the page in a browser, with its scripts";
        Pause "pause" ["P"] "pause" "pause each load after its headers";
        Gather "gather" ["S"] "site" "gather people from the whole site";
        Paginate "paginate" [">"] yields "next pages" "gather people from the next pages of this list";
        Failures "failures" ["F"] "failures" "list the site's pages that failed";
        Browser "browser" ["b"] "browser" "open the link or the page in a browser";
        History "history" ["h"] "history" "list the recent addresses";
        ClearList "clear-list" ["X"] "clear all" "clear the listed history or cookies";
    }
}

impl Action {
    pub(crate) const fn binding(self) -> &'static Binding {
        &BINDINGS[self as usize]
    }
}
