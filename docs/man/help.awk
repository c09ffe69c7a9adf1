# Turns texts of --help into sections of a manual page. An option that an earlier section explains is only named.

function roff(text) {
    gsub(/\\/, "\\\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/`/, "\\(ga", text)
    return "\\&" text
}

function endBlock() {
    if (verbatim) print ".fi"
    if (repeated != "") print ".PP\nAs above: " roff(substr(repeated, 3)) "."
    verbatim = skipping = 0
    repeated = ""
}

/^Section: / { endBlock(); print ".SH " toupper(substr($0, 10)); options = 0; next }
/^Usage: /   { print ".B " roff(substr($0, 8)); next }
/^$/         { endBlock(); print ".PP"; next }

/^[A-Z][^.]*:$/ && length($0) < 50 {
    print ".SS " roff(substr($0, 1, length($0) - 1))
    options = $0 != "Examples:"
    next
}

# An option's help starts in column 29, or one space after a name and value that reach past it.
options && /^  -/ {
    skipping = $0 in explained
    explained[$0]
    if (skipping) {
        repeated = repeated ", " $1
        next
    }
    end = 26 + index(substr($0, 28), " ")
    term = substr($0, 3, end - 2)
    sub(/ +$/, "", term)
    print ".TP\n.B " roff(term) "\n" roff(substr($0, end + 2))
    next
}

options && /^  / {
    if (!skipping) print ".br\n" roff(substr($0, 29))
    next
}

/^  / {
    if (!verbatim++) print ".nf"
    print roff($0)
    next
}

{ endBlock(); print roff($0) }

END { endBlock() }
