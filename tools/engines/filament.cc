// filament SPHERES.glb IBL.ktx OUTPUT: draws the spheres with Filament 1.9, and writes 256 x 64 linear RGBA floats.
// Only tools/compare-engines builds this, as nothing else needs Filament's headers.
#include <cstring>
// Filament's headers use the one above without including it.
#include <filament/Camera.h>
#include <filament/Engine.h>
#include <filament/IndirectLight.h>
#include <filament/RenderTarget.h>
#include <filament/Renderer.h>
#include <filament/Scene.h>
#include <filament/View.h>
#include <filament/Viewport.h>
#include <gltfio/AssetLoader.h>
#include <gltfio/ResourceLoader.h>
#include <image/KtxUtility.h>
#include <utils/EntityManager.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <vector>

using namespace filament;

constexpr uint32_t width = 256;
constexpr uint32_t height = 64;

static std::vector<uint8_t> read_bytes(const char* file) {
    std::ifstream in(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(in), {}};
}

// As docs/baking.md has it.
static IndirectLight* load_light(Engine* engine, const std::vector<uint8_t>& bytes) {
    auto* ktx = new image::KtxBundle(bytes.data(), bytes.size());
    math::float3 harmonics[9];
    if (!ktx->getSphericalHarmonics(harmonics)) std::exit(1);
    Texture* cube = image::ktx::createTexture(engine, ktx, false);
    return IndirectLight::Builder().reflections(cube).irradiance(3, harmonics).intensity(1).build(*engine);
}

int main(int argc, char** argv) {
    if (argc != 4) return 2;
    Engine* engine = Engine::create(Engine::Backend::OPENGL);

    const std::vector<uint8_t> model = read_bytes(argv[1]);
    auto* spheres = gltfio::AssetLoader::create({engine, gltfio::createMaterialGenerator(engine)})
                        ->createAssetFromBinary(model.data(), model.size());
    gltfio::ResourceLoader({engine, argv[1], false, false}).loadResources(spheres);
    Scene* scene = engine->createScene();
    scene->addEntities(spheres->getEntities(), spheres->getEntityCount());
    scene->setIndirectLight(load_light(engine, read_bytes(argv[2])));

    Camera* camera = engine->createCamera(utils::EntityManager::get().create());
    camera->setProjection(Camera::Projection::ORTHO, -4, 4, -1, 1, 90, 110);
    camera->lookAt({0, 0, 100}, {0, 0, 0}, {0, 1, 0});
    camera->setExposure(1.0F);

    const auto attachment = [&](Texture::InternalFormat format, Texture::Usage usage) {
        return Texture::Builder().width(width).height(height).format(format).usage(usage).build(*engine);
    };
    using Format = Texture::InternalFormat;
    using Usage = Texture::Usage;
    RenderTarget* target =
        RenderTarget::Builder()
            .texture(RenderTarget::COLOR, attachment(Format::RGBA32F, Usage::COLOR_ATTACHMENT | Usage::SAMPLEABLE))
            .texture(RenderTarget::DEPTH, attachment(Format::DEPTH24, Usage::DEPTH_ATTACHMENT))
            .build(*engine);
    View* view = engine->createView();
    view->setScene(scene);
    view->setCamera(camera);
    view->setViewport({0, 0, width, height});
    view->setRenderTarget(target);
    view->setPostProcessingEnabled(false);

    Renderer* renderer = engine->createRenderer();
    renderer->setClearOptions({{0, 0, 0, 0}, true, true});
    SwapChain* chain = engine->createSwapChain(width, height);
    std::vector<float> pixels(4 * width * height);
    const size_t bytes = pixels.size() * sizeof(float);
    for (int frame = 0; frame < 3; ++frame) {  // pixels arrive a frame or two late
        renderer->beginFrame(chain);
        renderer->render(view);
        renderer->readPixels(target, 0, 0, width, height,
                             {pixels.data(), bytes, Texture::Format::RGBA, Texture::Type::FLOAT});
        renderer->endFrame();
        engine->flushAndWait();
    }
    std::ofstream(argv[3], std::ios::binary).write(reinterpret_cast<const char*>(pixels.data()), bytes);
    std::_Exit(0);
}
