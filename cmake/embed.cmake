# Writes each file under FOLDER to OUTPUT as the C++ initialiser {"name", R"(text)"}.
file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*)
set(table "")
foreach(name IN LISTS names)
  file(READ ${FOLDER}/${name} text)
  string(APPEND table "{\"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()
file(WRITE ${OUTPUT} "${table}")
