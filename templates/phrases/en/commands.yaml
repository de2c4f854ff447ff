cannot_write: "The file cannot be written: {reason}. Check that its folder exists and that the file is not open in another program."
unknown_ending: "The format cannot be told from this name. Use one of these endings, or name it with --format: {known}."
would_overwrite_input: This is one of the input files, and writing here would destroy it. Choose another name.
needs_output: A {format} file cannot be shown in the terminal. Add -o sheet.{format}.
not_text: A {format} file is not text. Use save("sheet.{format}").
unknown_example: There is no example called {name}. Did you mean {nearest}? `derive new` lists them all.
exists: This file exists and would be lost. Move it, or choose another name with -o.
