// When it multisamples, llvmpipe shades even the rows of a block that a triangle misses, unless the depth test comes
// after the shader. Writing a stencil value puts it there, and changes nothing: the target has no stencil.
#if defined(LATE_DEPTH_TEST) && defined(GL_ARB_shader_stencil_export)
#extension GL_ARB_shader_stencil_export : enable
void delay_depth_test() { gl_FragStencilRefARB = 0; }
#else
void delay_depth_test() {}
#endif
