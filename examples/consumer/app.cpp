// libsjssp from C++: handles in unique_ptr, and statuses as exceptions.
#include <sjssp/sjssp.h>

#include <cstdio>
#include <memory>
#include <stdexcept>

namespace
{

struct Free {
    void operator()(sjssp_instance *handle) const
    {
        sjssp_instance_free(handle);
    }
    void operator()(sjssp_config *handle) const
    {
        sjssp_config_free(handle);
    }
    void operator()(sjssp_result *handle) const
    {
        sjssp_result_free(handle);
    }
};

template <class... Parameters, class... Arguments>
void call(sjssp_status (*function)(Parameters...), Arguments... arguments)
{
    sjssp_error error;
    if (function(arguments..., &error) != SJSSP_OK)
        throw std::runtime_error(error.message);
}

template <class Handle, class Function, class... Arguments>
std::unique_ptr<Handle, Free> make(Function function, Arguments... arguments)
{
    Handle *handle = nullptr;
    call(function, arguments..., &handle);
    return std::unique_ptr<Handle, Free>(handle);
}

} // namespace

int main(int argc, char **argv)
{
    try {
        auto shop = make<sjssp_instance>(sjssp_instance_read_file, argc > 1 ? argv[1] : "shop.json",
                                         nullptr);
        auto config = make<sjssp_config>(sjssp_config_new);
        call(sjssp_config_set_number, config.get(), "time_limit", 1.0);
        auto result = make<sjssp_result>(sjssp_solve, shop.get(), nullptr, config.get());
        std::printf("Expected makespan: %g\n", sjssp_result_value(result.get()));
    } catch (const std::exception &error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
