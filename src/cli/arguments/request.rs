//! The flags that shape a request. They come from a table, since their order on the command line
//! matters and a struct would lose it.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use crate::http::curl::Flag;

const HEADING: &str = "Request (as in curl)";

/// A flag with its short and long name, the name of its value if it takes one, and its help.
type Row<'a> = (Flag, Option<char>, &'a str, Option<&'a str>, &'a str);

#[rustfmt::skip]
const FLAGS: [Row; 22] = [
    (Flag::Method, Some('X'), "method", Some("METHOD"), "Method [default: GET, or POST with a body]"),
    (Flag::Header, Some('H'), "header", Some("LINE"), "Add 'Name: value'; 'Name:' leaves a header out; @file reads several"),
    (Flag::UserAgent, Some('A'), "user-agent", Some("TEXT"), "User-Agent header"),
    (Flag::Referer, Some('e'), "referer", Some("URL"), "Referer header"),
    (Flag::User, Some('u'), "user", Some("USER:PASSWORD"), "User and password, for basic authentication or --digest"),
    (Flag::Bearer, None, "bearer", Some("TOKEN"), "Bearer authentication"),
    (Flag::Digest, None, "digest", None, "Use the user and password for Digest authentication"),
    (Flag::Netrc, Some('n'), "netrc", None, "Take the user and password for the host from ~/.netrc"),
    (Flag::NetrcFile, None, "netrc-file", Some("FILE"), "Take them from this file"),
    (Flag::Cert, Some('E'), "cert", Some("FILE"), "Client certificate for TLS, with its key unless --key is given"),
    (Flag::Key, None, "key", Some("FILE"), "Private key of that certificate"),
    (Flag::Resolve, None, "resolve", Some("HOST:PORT:ADDRESS"), "Connect to this address for that host and port"),
    (Flag::Cookie, Some('b'), "cookie", Some("TEXT|FILE"), "Send 'name=value', or the cookies of a Netscape cookie file"),
    (Flag::Data, Some('d'), "data", Some("DATA"), "Form body; @file reads a file without its line breaks"),
    (Flag::DataRaw, None, "data-raw", Some("DATA"), "Body in which @ means nothing"),
    (Flag::DataBinary, None, "data-binary", Some("DATA"), "Body; @file streams a file as it is"),
    (Flag::DataUrlencode, None, "data-urlencode", Some("FIELD"), "Form field to escape: name=text or name@file"),
    (Flag::Json, None, "json", Some("DATA"), "JSON body; @file streams a file"),
    (Flag::Form, Some('F'), "form", Some("PART"), "Multipart field: name=text, or name=@file to upload"),
    (Flag::FormString, None, "form-string", Some("PART"), "Multipart field in which @, < and ; mean nothing"),
    (Flag::Get, Some('G'), "get", None, "Put the data in the URL's query and not in a body"),
    (Flag::Head, Some('I'), "head", None, "Send HEAD and print the headers"),
];

/// In the order in which they were written.
#[derive(Debug)]
pub(crate) struct RequestFlags(pub Vec<(Flag, OsString)>);

impl RequestFlags {
    pub(crate) fn has(&self, wanted: Flag) -> bool {
        self.0.iter().any(|(flag, _)| *flag == wanted)
    }
}

impl clap::Args for RequestFlags {
    fn augment_args(command: Command) -> Command {
        let arguments = FLAGS.map(|(flag, short, long, value_name, help)| {
            let argument = Arg::new(long).short(short).long(long).help(help).help_heading(HEADING);
            let argument = argument.action(ArgAction::Append).value_parser(value_parser!(OsString));
            let argument = argument.aliases((flag == Flag::Bearer).then_some("oauth2-bearer"));
            match value_name {
                Some(name) => argument.value_name(name).allow_hyphen_values(true),
                None => argument.num_args(0).default_missing_value(""),
            }
        });
        command.args(arguments)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for RequestFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Vec::new();
        for (flag, _, long, ..) in FLAGS {
            let places = matches.indices_of(long).into_iter().flatten();
            let values = matches.get_many::<OsString>(long).into_iter().flatten();
            given.extend(places.zip(values).map(|(place, value)| (place, (flag, value.clone()))));
        }
        given.sort_by_key(|(place, _)| *place);
        Ok(Self(given.into_iter().map(|(_, flag)| flag).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
