# Writes OUTPUT: the HTML file SHELL, with the bundled style and script in it.

file(READ "${SHELL}" page)
file(READ bundle/style.css style)
file(READ bundle/script.js script)
string(REPLACE "/* style */" "${style}" page "${page}")
string(REPLACE "/* script */" "${script}" page "${page}")
file(WRITE "${OUTPUT}" "${page}")
