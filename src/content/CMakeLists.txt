burnish_layer(content PUBLIC burnish_io PRIVATE deps::json)
target_link_libraries(burnish_io PRIVATE burnish_content)
