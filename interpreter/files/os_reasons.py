"""Why the operating system refused something, in both languages."""

import errno

from ..values.text import Text

_JAPANESE = {
    "ENOENT": "そのファイルやフォルダーはありません",
    "EACCES": "権限がないか、ほかのアプリが使っています",
    "EPERM": "この操作は許されていません",
    "EEXIST": "同じ名前のものがすでにあります",
    "EISDIR": "ファイルではなくフォルダーです",
    "ENOTDIR": "パスの途中に、フォルダーでないものがあります",
    "ENOTEMPTY": "フォルダーが空ではありません",
    "ENAMETOOLONG": "名前が長すぎます",
    "ELOOP": "リンクが循環しています",
    "EINVAL": "名前か操作が正しくありません",
    "EILSEQ": "名前に使えない文字があります",
    "ENOSPC": "ディスクに空きがありません",
    "EDQUOT": "割り当てられた容量を超えます",
    "EFBIG": "ファイルが大きすぎます",
    "EROFS": "読み取り専用の場所です",
    "EBUSY": "ほかのアプリが使っています",
    "ETXTBSY": "実行中のファイルです",
    "EAGAIN": "今は使えません",
    "EIO": "装置の読み書きに失敗しました",
    "ENXIO": "装置が見つかりません",
    "ENODEV": "装置が見つかりません",
    "EXDEV": "別のドライブには移せません",
    "ESPIPE": "先頭から順にしか読めません",
    "EMFILE": "開いているファイルが多すぎます",
    "ENFILE": "開いているファイルが多すぎます",
    "ENOMEM": "メモリーが足りません",
    "EBADF": "閉じられています",
    "EPIPE": "受け取る側が先に終了しました",
    "ESTALE": "共有フォルダーとの接続が切れました",
    "ETIMEDOUT": "時間内に応答がありません",
    "ECONNREFUSED": "接続を断られました",
    "ECONNRESET": "接続が切れました",
    "EHOSTUNREACH": "接続先に届きません",
    "ENETUNREACH": "ネットワークに届きません",
}


def os_reason(error: Exception) -> Text:
    """The reason as a phrase to put in brackets. A ValueError means a name that no file can have."""
    english = getattr(error, "strerror", None) or str(error)
    if not isinstance(error, OSError):
        return Text(_JAPANESE["EILSEQ"], english)
    unlisted = f"システムのエラー {error.errno}" if error.errno else "システムのエラー"
    return Text(_JAPANESE.get(errno.errorcode.get(error.errno or 0, ""), unlisted), english)
