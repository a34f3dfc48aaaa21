//! Recognises the link that would end the user's session, which many sites do on a plain GET.

use std::sync::LazyLock;

use percent_encoding::percent_decode_str;
use url::{Position, Url};

use super::wording::Phrases;

static PHRASES: LazyLock<Phrases> = LazyLock::new(|| {
    Phrases::new(
        "log out, log off, sign out, sign off, log me out, sign me out, end session, \
         déconnexion, se déconnecter, déconnecter, me déconnecter, déconnectez-vous, \
         abmelden, ausloggen, \
         cerrar sesión, cerrar la sesión, salir, desconectar, desconectarse, \
         esci, disconnetti, disconnettiti, disconnessione, \
         sair, terminar sessão, encerrar sessão, \
         uitloggen, afmelden, log uit, \
         wyloguj, wyloguj się, wyloguj mnie, wylogowanie, \
         выйти, выход, выйти из аккаунта, выйти из системы, \
         退出, 退出登录, 注销, 登出, ログアウト, サインアウト, 로그아웃, \
         تسجيل الخروج, خروج, התנתק, התנתקות, יציאה, लॉग आउट, लॉगआउट, साइन आउट",
    )
});

/// Programs join these to other words, as in `doLogout` and `user_sign_out`.
const ENDINGS: [&str; 4] = ["logout", "logoff", "signout", "signoff"];

pub(super) fn is_label(label: &str) -> bool {
    // As in "Log out (ida)".
    PHRASES.contain(label.split('(').next().unwrap_or(label))
}

pub(super) fn is_address(url: &Url) -> bool {
    let address = &url[Position::BeforePath..Position::AfterQuery];
    let address = percent_decode_str(address).decode_utf8_lossy().to_ascii_lowercase();
    address.split(['/', '?', '&', '=', ';', '.']).any(|piece| {
        let joined = piece.replace(['-', '_'], "");
        // A short word of another language, such as "sair", may as well be someone's name.
        ENDINGS.iter().any(|ending| joined.ends_with(ending))
            || (joined.len() > 6 && PHRASES.contain(&joined))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signing_out_shows_in_the_address_or_the_text() {
        let address = |path: &str| is_address(&format!("http://a.test{path}").parse().unwrap());
        for path in
            ["/users/sign_out", "/wp-login.php?action=logout", "/LogOff.aspx", "/d%C3%A9connexion"]
        {
            assert!(address(path), "{path}");
        }
        for path in ["/", "/blog/outreach", "/people/sair", "/logout-explained", "/login"] {
            assert!(!address(path), "{path}");
        }
        assert!(
            ["Log out (ida)", "SE DÉCONNECTER", "Выйти →", "ログアウト"].into_iter().all(is_label)
        );
        assert!(!["", "Log in", "How to sign out a book"].into_iter().any(is_label));
    }
}
